/**
 * What an algorithm is, and what it runs in. This package imports no algorithm.
 *
 * <p>A {@link org.deltaplan.solve.Solver} is found by name in the {@link
 * org.deltaplan.solve.Catalogue}, and run within {@link org.deltaplan.solve.Limits}. To write one,
 * extend {@link org.deltaplan.solve.Algorithm}, which works on a {@link org.deltaplan.solve.Task}.
 *
 * <p>Inside, {@code CheckedRun} starts a {@code Search}, to which the solver reports plans and
 * bounds. The search's views (a time slice, or a {@code Subsearch} on a presolved network) share
 * one {@code BestKnown} and end at a {@code Deadline}. {@code CheckedRun} then passes the best plan
 * through the checker and derives the status. {@code Sweep} does the same for a frontier, whose
 * budgets {@code BudgetWalk} chooses, and {@code Bisection} solves MMR with an algorithm for BMR.
 */
@NullMarked
package org.deltaplan.solve;

import org.jspecify.annotations.NullMarked;
