/**
 * Polynomial graph algorithms. {@link org.deltaplan.graph.SpanningTrees} is public API; the rest
 * works on primitive arrays, and is shared by the solvers.
 */
@NullMarked
package org.deltaplan.graph;

import org.jspecify.annotations.NullMarked;
