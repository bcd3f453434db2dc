/**
 * What the lower bounds for the sum problems ({@code algorithm.flow}) and the max problems ({@code
 * algorithm.cut}) share.
 *
 * <p>Each is a {@link org.deltaplan.algorithm.bound.Relaxation}, which adds its own cuts to a
 * {@link org.deltaplan.algorithm.bound.MasterProgram}: a linear program over some of the arcs, with
 * {@link org.deltaplan.algorithm.bound.StorageRows} for Edmonds' sets. Its dual values only choose
 * costs for the arcs. The bound is the minimum arborescence under those costs, which {@link
 * org.deltaplan.algorithm.bound.LagrangianBound} finds in exact integers. {@link
 * org.deltaplan.algorithm.bound.BranchAndBound} splits on an {@link
 * org.deltaplan.algorithm.bound.ArcCount} that {@link org.deltaplan.algorithm.bound.Branching}
 * picks, and its tree is the certificate.
 */
@NullMarked
package org.deltaplan.algorithm.bound;

import org.jspecify.annotations.NullMarked;
