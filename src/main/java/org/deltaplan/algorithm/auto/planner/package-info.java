/**
 * Plans for graphs of any size and shape, by local search and by dynamic programs on narrow
 * subgraphs.
 */
@NullMarked
package org.deltaplan.algorithm.auto.planner;

import org.jspecify.annotations.NullMarked;
