/**
 * What every command uses to talk to the terminal: tables, JSON, progress, Ctrl-C and exit codes.
 */
@NullMarked
package org.deltaplan.cli.console;

import org.jspecify.annotations.NullMarked;
