/** Dynamic programs on a bidirectional forest, extracted from the graph where it is not one. */
@NullMarked
package org.deltaplan.algorithm.tree;

import org.jspecify.annotations.NullMarked;
