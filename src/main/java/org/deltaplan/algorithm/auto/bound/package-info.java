/**
 * What the lower bounds share. Those for MSR and BSR are below it in {@code sum}, and those for BMR
 * and MMR in {@code max}.
 *
 * <p>A {@code Relaxation} adds its own cuts to a {@code MasterProgram}: a linear program over some
 * of the arcs, with {@code StorageRows} for Edmonds' sets. Its dual values only choose costs for
 * the arcs. The bound is the minimum arborescence under those costs, which {@code LagrangianBound}
 * finds in exact integers. {@code BranchAndBound} splits on an {@code ArcCount} that {@code
 * Branching} picks, and its tree is the certificate.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound;

import org.jspecify.annotations.NullMarked;
