/**
 * The two extreme plans, and the greedy heuristics.
 *
 * <p>{@code MinStorage} and {@code MinRetrieval} are the ends of the trade-off. {@code
 * LocalMoveGreedy} (LMG and LMG-All) starts from the smallest plan and applies the moves that
 * {@code GreedyMoves} ranks. {@code ModifiedPrim} grows a tree from the root for BMR. {@code
 * Descent} is no algorithm of the catalogue: it is the local search with which other solvers
 * improve a plan.
 */
@NullMarked
package org.deltaplan.algorithm.greedy;

import org.jspecify.annotations.NullMarked;
