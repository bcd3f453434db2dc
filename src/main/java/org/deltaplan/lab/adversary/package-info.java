/**
 * A search over small graphs for those on which an algorithm does badly. An {@code Adversary} has a
 * {@code HillClimber} change graphs of a {@code GraphClass}, takes their proven optima from a
 * {@code Reference}, and hands the worst {@code Trial} to the {@code WitnessShrinker}. {@code
 * Growth} repeats that for rising sizes and costs.
 */
@NullMarked
package org.deltaplan.lab.adversary;

import org.jspecify.annotations.NullMarked;
