/**
 * The search behind the adversary, the audit and the families. It maximises a score over a class of
 * graphs, and knows no algorithm and no claim.
 *
 * <p>To show that an algorithm is bad on a graph takes only a better plan. So each candidate
 * carries a plan, whose own spending sets the budget, and an evaluation is one run of the
 * algorithm. A candidate may have a part that is repeated, so that a few numbers describe hundreds
 * of versions.
 */
@NullMarked
package org.deltaplan.lab.search;

import org.jspecify.annotations.NullMarked;
