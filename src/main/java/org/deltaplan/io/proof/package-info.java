/** Writes the solver's certificates as the text of docs/proofs.md, and opens such files. */
@NullMarked
package org.deltaplan.io.proof;

import org.jspecify.annotations.NullMarked;
