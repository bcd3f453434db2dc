/**
 * Who runs when: the {@code Schedule} that shares the threads among the methods, and the rule for
 * {@code Stalling}.
 */
@NullMarked
package org.deltaplan.algorithm.auto.schedule;

import org.jspecify.annotations.NullMarked;
