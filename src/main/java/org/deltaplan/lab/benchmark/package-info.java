/** Scores on the benchmark library, and the improvement of its table from stored runs. */
@NullMarked
package org.deltaplan.lab.benchmark;

import org.jspecify.annotations.NullMarked;
