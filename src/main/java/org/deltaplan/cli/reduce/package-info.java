/** The reduce command, which turns a classical problem into a version graph. */
@NullMarked
package org.deltaplan.cli.reduce;

import org.jspecify.annotations.NullMarked;
