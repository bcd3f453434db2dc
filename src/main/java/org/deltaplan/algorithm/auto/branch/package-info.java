/**
 * Branch and bound, for any {@code Relaxation}. A node of the {@code BranchingTree} holds the plans
 * within some {@code ArcCount}s. {@code BranchAndBound} takes one node after another, {@code
 * NodeSolver} tightens its bound, and {@code Branching} chooses among the {@code Splits}.
 *
 * <p>A relaxation's dual values only choose costs for the arcs. The bound is the minimum
 * arborescence under those costs, which {@code LagrangianBound} finds in exact integers. The tree
 * is the certificate.
 */
@NullMarked
package org.deltaplan.algorithm.auto.branch;

import org.jspecify.annotations.NullMarked;
