/**
 * Lower bounds for graphs that are too wide for the dynamic programs. Each holds in exact integers.
 */
@NullMarked
package org.deltaplan.algorithm.bound;

import org.jspecify.annotations.NullMarked;
