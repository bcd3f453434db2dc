/**
 * The command line: it parses arguments and prints, and has no logic of its own. {@link
 * org.deltaplan.cli.Main} lists the commands, and each group of commands has a sub-package. The
 * groups share {@code option} and {@code console}, and do not know one another.
 */
@NullMarked
package org.deltaplan.cli;

import org.jspecify.annotations.NullMarked;
