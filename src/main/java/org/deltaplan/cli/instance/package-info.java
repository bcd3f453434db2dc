/** The commands that make instances: generate and import. */
@NullMarked
package org.deltaplan.cli.instance;

import org.jspecify.annotations.NullMarked;
