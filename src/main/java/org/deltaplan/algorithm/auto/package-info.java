/** The default solver, which chooses among the others by the structure of the graph. */
@NullMarked
package org.deltaplan.algorithm.auto;

import org.jspecify.annotations.NullMarked;
