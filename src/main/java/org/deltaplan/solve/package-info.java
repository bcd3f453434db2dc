/** The solver interface and the catalogue. Each family of solvers has a sub-package. */
@NullMarked
package org.deltaplan.solve;

import org.jspecify.annotations.NullMarked;
