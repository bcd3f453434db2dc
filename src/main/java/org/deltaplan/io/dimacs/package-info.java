/** The PACE and DIMACS formats, for undirected graphs and tree decompositions. */
@NullMarked
package org.deltaplan.io.dimacs;

import org.jspecify.annotations.NullMarked;
