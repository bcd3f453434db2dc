/** Integer programs for the four problems. The only package that imports OR-Tools. */
@NullMarked
package org.deltaplan.algorithm.mip;

import org.jspecify.annotations.NullMarked;
