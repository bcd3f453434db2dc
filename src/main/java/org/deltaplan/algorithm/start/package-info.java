/** The quick plans and bounds that the exact methods start from. */
@NullMarked
package org.deltaplan.algorithm.start;

import org.jspecify.annotations.NullMarked;
