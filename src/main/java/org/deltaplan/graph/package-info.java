/** Polynomial graph algorithms on primitive arrays, shared by the solvers. Not public API. */
@NullMarked
package org.deltaplan.graph;

import org.jspecify.annotations.NullMarked;
