/** Researchers' own programs as algorithms. The protocol is in docs/own-algorithm.md. */
@NullMarked
package org.deltaplan.algorithm.external;

import org.jspecify.annotations.NullMarked;
