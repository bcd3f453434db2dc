package org.deltaplan.io.table;

import java.util.List;
import org.deltaplan.io.text.Line;

/**
 * How a graph file is laid out.
 *
 * @param offset where the rows start in the text
 * @param line the number of that line
 * @param titles the lines above rows that have no header, where one might be a faulty row
 */
record GraphFileLayout(
    char delimiter,
    boolean hasHeader,
    GraphColumns columns,
    int offset,
    int line,
    List<Line> titles) {}
