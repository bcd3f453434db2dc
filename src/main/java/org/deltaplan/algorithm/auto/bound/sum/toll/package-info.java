/**
 * The flow relaxation on long chains. Each delta has a <i>toll</i>: its priced storage, shared
 * evenly among the versions that use it. What is left is to place the whole copies, which is a
 * facility location problem on the distances under the tolls.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.sum.toll;

import org.jspecify.annotations.NullMarked;
