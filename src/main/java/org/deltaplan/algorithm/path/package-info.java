/**
 * MSR and BSR on a linear history. {@link org.deltaplan.algorithm.path.PathScheme} runs {@code
 * SegmentProgram} with ever finer cells of storage, on the prefix sums of a {@code Line}. Each cell
 * keeps a {@code LowerEnvelope} of the places where a segment could have begun.
 */
@NullMarked
package org.deltaplan.algorithm.path;

import org.jspecify.annotations.NullMarked;
