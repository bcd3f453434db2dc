/**
 * Lower bounds for MSR and BSR, from the model with one flow per version, by a first-order method.
 * It suits graphs on which many deltas matter at once. docs/auto.md has the formulas.
 *
 * <p>An {@code Iterate} holds the arcs' shares and each {@code Commodity}'s flow and heights. It
 * starts from {@code DualAscent}. In each round of {@link
 * org.deltaplan.algorithm.auto.bound.sum.primaldual.PrimalDual}, the {@code RestrictedProgram}
 * improves it on the arcs that each flow uses, and {@code Pricing} extends the heights to the whole
 * graph and finds the arcs that a flow lacks. {@code ShortRuns} tries the splits of a node.
 *
 * <p>All that is floating point, and only chooses heights. {@code ExactBound} turns any heights
 * into a bound in exact integers.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import org.jspecify.annotations.NullMarked;
