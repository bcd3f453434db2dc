/** The two extreme plans, and the greedy heuristics that start from them. */
@NullMarked
package org.deltaplan.algorithm.greedy;

import org.jspecify.annotations.NullMarked;
