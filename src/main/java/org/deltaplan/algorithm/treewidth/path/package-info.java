/**
 * The scheme for MSR and BSR at its narrowest: on a linear history, which is a {@code Line}.
 *
 * <p>{@code PathScheme} runs {@code SegmentProgram} with ever finer cells of storage. Each cell
 * keeps a {@code LowerEnvelope} of the places where a segment could have begun. That suits few
 * whole copies, and has no certificate.
 */
@NullMarked
package org.deltaplan.algorithm.treewidth.path;

import org.jspecify.annotations.NullMarked;
