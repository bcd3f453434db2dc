/**
 * Making the graphs of a class: from a list of deltas, at random, or all of them. What the class
 * is, {@code graph.property} says.
 */
@NullMarked
package org.deltaplan.instance.graphclass;

import org.jspecify.annotations.NullMarked;
