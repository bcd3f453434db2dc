/**
 * Lower bounds for MSR and BSR, from the model with one flow per version.
 *
 * <p>{@link org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation} solves it by Benders'
 * decomposition. Its {@code CoarseModel} says which arcs are heavy, and which versions share a flow
 * as {@code Commodities}. {@code Separation} finds a {@code GroupCut} for each group of those:
 * {@code Routing} takes the {@code ResidualDistances} of a {@code CheapestFlow} on a {@code
 * Skeleton} of the graph. Flows pay {@code OverflowPenalties} for heavy arcs that they lack, and
 * {@code EntryPrices} for light ones.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.sum.benders;

import org.jspecify.annotations.NullMarked;
