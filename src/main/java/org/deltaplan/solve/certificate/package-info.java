/**
 * A certificate as the solver holds it, and what it would take to write and to check. Nothing here
 * is trusted: the checker reads only the text.
 */
@NullMarked
package org.deltaplan.solve.certificate;

import org.jspecify.annotations.NullMarked;
