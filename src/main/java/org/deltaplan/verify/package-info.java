/**
 * The plan checker and brute force. They depend on the model alone, and share no code with a
 * solver.
 */
@NullMarked
package org.deltaplan.verify;

import org.jspecify.annotations.NullMarked;
