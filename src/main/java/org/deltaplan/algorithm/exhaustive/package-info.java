/**
 * Brute force as an algorithm of the catalogue. {@code Exhaustive} reports the plans that {@code
 * verify.BruteForce} enumerates, and claims the optimum only if the enumeration ran to its end.
 * {@code OptimalPlans} lists all optimal plans, with a search that prunes by bounds.
 */
@NullMarked
package org.deltaplan.algorithm.exhaustive;

import org.jspecify.annotations.NullMarked;
