/**
 * Lower bounds for MSR and BSR, from the model with one flow per version.
 *
 * <p>{@link org.deltaplan.algorithm.flow.FlowRelaxation} solves it by Benders' decomposition. Its
 * {@code FlowModel} says which arcs are heavy, and which versions share a flow as {@code
 * Commodities}. {@code Separation} finds a {@code GroupCut} for each group of those: {@code
 * Routing} takes the {@code ResidualDistances} of a {@code CheapestFlow} on a {@code Skeleton} of
 * the graph. Flows pay {@code Rents} for heavy arcs that they lack, and {@code Tolls} for light
 * ones.
 */
@NullMarked
package org.deltaplan.algorithm.flow;

import org.jspecify.annotations.NullMarked;
