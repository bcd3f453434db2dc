/**
 * MSR and BSR on a linear history, which is a {@code Line}, in two ways.
 *
 * <p>{@link org.deltaplan.algorithm.path.PathScheme} runs {@code SegmentProgram} with ever finer
 * cells of storage. Each cell keeps a {@code LowerEnvelope} of the places where a segment could
 * have begun. That suits few whole copies, and has no certificate.
 *
 * <p>{@link org.deltaplan.algorithm.path.LineSearch} is branch and price. A {@code PlanMixture}
 * gives multipliers, {@code PricedLine} the cheapest plan at those, {@code LineBound} the exact
 * bound, and {@code LineSplits} the next split. That suits many copies too, and has a certificate.
 */
@NullMarked
package org.deltaplan.algorithm.path;

import org.jspecify.annotations.NullMarked;
