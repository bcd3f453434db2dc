/**
 * The linear programs inside the bounds. {@link
 * org.deltaplan.algorithm.auto.bound.lp.LinearProgram} holds the rows and columns, {@code
 * DualSimplex} pivots, and {@code BasisFactors} solves with the basis that {@code LuFactors} has
 * factorised.
 *
 * <p>A bound solves thousands of programs that differ by a few rows, columns or limits. GLOP cannot
 * delete, and starts each solve by loading and factorising everything, which is why this hot loop
 * is our own. It works in floating point, so its answers are only ever suggestions.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.lp;

import org.jspecify.annotations.NullMarked;
