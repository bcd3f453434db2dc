/** The experiment command and its subcommands. */
@NullMarked
package org.deltaplan.cli.experiment;

import org.jspecify.annotations.NullMarked;
