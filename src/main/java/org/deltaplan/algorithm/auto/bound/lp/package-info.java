/**
 * The linear programs inside the bounds. {@link
 * org.deltaplan.algorithm.auto.bound.lp.LinearProgram} holds the rows and columns, {@code
 * DualSimplex} pivots, and {@code BasisFactors} solves with the basis that {@code LuFactors} has
 * factorised.
 *
 * <p>A bound solves thousands of programs that differ by a few rows, columns or limits, and that is
 * why this is not left to OR-Tools' GLOP. Each program of four runs was also given to GLOP 9.15,
 * with its dual simplex, no presolve and its last basis: MMR on er-200 and click, MSR on click, and
 * BMR on hop-te160. Over those 1,038 solves GLOP took 2.5 to 6 times as long, for the same
 * objectives. It was up to six times as quick on the few solves for which it had no basis. It also
 * cannot delete rows.
 *
 * <p>This works in floating point, so its answers are only ever suggestions.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.lp;

import org.jspecify.annotations.NullMarked;
