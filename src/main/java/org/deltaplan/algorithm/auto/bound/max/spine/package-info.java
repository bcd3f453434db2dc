/**
 * A bound for BMR and MMR that counts the long chains of a history, its spines, together with its
 * whole copies. docs/proofs.md has the rule that it rests on.
 *
 * <p>A {@code Lineup} puts the versions in a row. {@link
 * org.deltaplan.algorithm.auto.bound.max.spine.SpineProgram} finds the cheapest way along it at one
 * radius, and {@code Spread} prices the chains for that. {@link
 * org.deltaplan.algorithm.auto.bound.max.spine.SpineStages} chooses the direction and the accuracy.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.max.spine;

import org.jspecify.annotations.NullMarked;
