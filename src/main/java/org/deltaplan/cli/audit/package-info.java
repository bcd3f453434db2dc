/** The commands that test an algorithm: audit and adversary. */
@NullMarked
package org.deltaplan.cli.audit;

import org.jspecify.annotations.NullMarked;
