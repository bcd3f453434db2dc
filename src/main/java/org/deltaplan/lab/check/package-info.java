/**
 * Checks stored witnesses, as {@code verify} does: each graph with its header, its two results and
 * its proof, and the table of a growth folder.
 */
@NullMarked
package org.deltaplan.lab.check;

import org.jspecify.annotations.NullMarked;
