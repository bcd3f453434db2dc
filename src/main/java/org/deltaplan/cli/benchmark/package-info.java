/** The benchmark command and its subcommands. */
@NullMarked
package org.deltaplan.cli.benchmark;

import org.jspecify.annotations.NullMarked;
