/** Dynamic programs on a bidirectional forest, extracted from the graph where it is not one. */
@NullMarked
package org.deltaplan.solve.tree;

import org.jspecify.annotations.NullMarked;
