/**
 * Tests what algorithms promise: against brute force, against one another, and under changes of
 * known effect.
 */
@NullMarked
package org.deltaplan.lab.audit;

import org.jspecify.annotations.NullMarked;
