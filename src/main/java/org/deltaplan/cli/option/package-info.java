/** Options that several groups of commands share. */
@NullMarked
package org.deltaplan.cli.option;

import org.jspecify.annotations.NullMarked;
