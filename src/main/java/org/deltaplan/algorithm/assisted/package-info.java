/**
 * The algorithm {@code mip}: an integer program, with help from presolve and the default solver.
 */
@NullMarked
package org.deltaplan.algorithm.assisted;

import org.jspecify.annotations.NullMarked;
