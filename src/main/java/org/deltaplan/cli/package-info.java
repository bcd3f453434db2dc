/** The command line: it parses arguments and prints, and has no logic of its own. */
@NullMarked
package org.deltaplan.cli;

import org.jspecify.annotations.NullMarked;
