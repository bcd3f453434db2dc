/** The default solver, which chooses among the others by the structure of the graph. */
@NullMarked
package org.deltaplan.solve.auto;

import org.jspecify.annotations.NullMarked;
