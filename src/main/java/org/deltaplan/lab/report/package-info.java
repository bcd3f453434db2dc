/**
 * Charts, tables and statistics. A {@code Report} has a {@code Section} for each study, which gives
 * its tables and charts. A {@code Chart} is data; {@code ChartLayout} turns it into a {@code
 * Figure} of lines and text, which {@code Svg}, {@code Pdf} and {@code Tikz} write. Other packages
 * draw a figure on a {@code Canvas}.
 */
@NullMarked
package org.deltaplan.lab.report;

import org.jspecify.annotations.NullMarked;
