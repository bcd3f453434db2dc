/** Reads GraphML into a graph with attributes. */
@NullMarked
package org.deltaplan.io.graphml;

import org.jspecify.annotations.NullMarked;
