/**
 * What the methods for the flow relaxation share: the plans in question, a first price on storage,
 * and the groups of versions that share a flow.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.sum.flow;

import org.jspecify.annotations.NullMarked;
