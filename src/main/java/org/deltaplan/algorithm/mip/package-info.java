/**
 * The integer programs: a class for each formulation, the models that they build, and OR-Tools,
 * which solves them. It is the only package that imports OR-Tools, and it uses nothing of the
 * default solver.
 */
@NullMarked
package org.deltaplan.algorithm.mip;

import org.jspecify.annotations.NullMarked;
