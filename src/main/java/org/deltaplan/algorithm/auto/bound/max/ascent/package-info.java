/**
 * Bounds for BMR and MMR that need no linear program. {@code DualAscent} pays timed cuts greedily:
 * each is a {@code FreeCut}, and {@code Unpaid} holds what the arcs have left. {@code AscentStages}
 * runs it ever more finely.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.max.ascent;

import org.jspecify.annotations.NullMarked;
