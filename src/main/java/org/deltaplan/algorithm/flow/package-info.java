/**
 * Lower bounds for MSR and BSR, from the model with one flow per version.
 *
 * <p>{@link org.deltaplan.algorithm.flow.FlowRelaxation} solves it by Benders' decomposition. Its
 * {@link org.deltaplan.algorithm.flow.Coarseness} says which arcs are heavy, and which versions
 * share a flow as {@code Commodities}. {@code Separation} finds each one's {@code PotentialCut}:
 * {@code Routing} takes the distances of a {@code CheapestFlow} on a {@code Skeleton} of the graph.
 */
@NullMarked
package org.deltaplan.algorithm.flow;

import org.jspecify.annotations.NullMarked;
