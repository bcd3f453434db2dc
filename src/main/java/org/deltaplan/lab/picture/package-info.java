/**
 * Shows why one plan is worse than another. A {@code Witness} holds an algorithm's plan and the one
 * that beats it, and {@code Difference} says in words where they part. A {@code Picture} is a
 * {@code Diagram} of boxes and arrows, placed by {@code GridLayout} or {@code LaneLayout}, or else
 * a chart along the history.
 */
@NullMarked
package org.deltaplan.lab.picture;

import org.jspecify.annotations.NullMarked;
