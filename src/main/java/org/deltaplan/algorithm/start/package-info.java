/**
 * The quick plans and bounds that the exact methods start from. {@code WarmStart} runs heuristics
 * of other packages inside the caller's search, so that a run which is cut short still has a plan
 * and a bound.
 */
@NullMarked
package org.deltaplan.algorithm.start;

import org.jspecify.annotations.NullMarked;
