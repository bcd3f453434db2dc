/**
 * Models of what version control systems do today, on the deltas that a graph has.
 *
 * <p>A {@code Policy} gives one plan, whatever the budget, by a rule of {@code GitPack} or {@code
 * CommitOrder} (Mercurial and Subversion). {@code Last} tries one {@code LastTraversal} for each
 * stretch of a grid, and keeps the best plan that fits.
 */
@NullMarked
package org.deltaplan.algorithm.policy;

import org.jspecify.annotations.NullMarked;
