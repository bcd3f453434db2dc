/**
 * Graphs as rows: CSV in any dialect, edge lists, and what networkx writes. {@code LayoutDetector}
 * tells which a file is, {@code GraphReader} reads it, and {@code GraphRows} checks the rows.
 */
@NullMarked
package org.deltaplan.io.table;

import org.jspecify.annotations.NullMarked;
