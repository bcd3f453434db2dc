/** Models of what version control systems do today, on the deltas that a graph has. */
@NullMarked
package org.deltaplan.algorithm.policy;

import org.jspecify.annotations.NullMarked;
