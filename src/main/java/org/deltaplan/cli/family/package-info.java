/** The command that checks a family of hard instances. */
@NullMarked
package org.deltaplan.cli.family;

import org.jspecify.annotations.NullMarked;
