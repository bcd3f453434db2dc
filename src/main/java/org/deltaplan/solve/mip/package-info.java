/** Integer programs for the four problems. The only package that imports OR-Tools. */
@NullMarked
package org.deltaplan.solve.mip;

import org.jspecify.annotations.NullMarked;
