/** The commands that describe or convert a graph: info, decompose and export. */
@NullMarked
package org.deltaplan.cli.graph;

import org.jspecify.annotations.NullMarked;
