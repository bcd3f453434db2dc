/** Charts, tables and statistics, as SVG, HTML, CSV and LaTeX. */
@NullMarked
package org.deltaplan.lab.report;

import org.jspecify.annotations.NullMarked;
