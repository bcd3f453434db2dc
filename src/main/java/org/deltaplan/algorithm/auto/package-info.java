/**
 * The default solver, which chooses among methods by the structure of the graph. Below it is its
 * machinery: {@code bound} for lower bounds, {@code branch} and {@code radius} for the searches
 * around those, {@code planner} for plans, and {@code schedule} for who runs when. The published
 * algorithms beside this package use none of that, except that {@code mip} borrows cuts and a first
 * plan.
 */
@NullMarked
package org.deltaplan.algorithm.auto;

import org.jspecify.annotations.NullMarked;
