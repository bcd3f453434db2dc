/** Dynamic programs over a tree decomposition, and the approximation schemes built on them. */
@NullMarked
package org.deltaplan.algorithm.treewidth;

import org.jspecify.annotations.NullMarked;
