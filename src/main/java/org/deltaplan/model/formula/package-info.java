/**
 * Formulas that users write: the factor of a guarantee, and the costs of a family of instances.
 *
 * <p>A verdict rests on a formula's value, so it is worked out in exact fractions, or else between
 * bounds that certainly hold it. That is why no expression library is used. EvalEx, for one, rounds
 * each step to a fixed number of digits, and does not say in which direction.
 */
@NullMarked
package org.deltaplan.model.formula;

import org.jspecify.annotations.NullMarked;
