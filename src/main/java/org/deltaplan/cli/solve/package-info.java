/** The commands that find and check plans: solve, compare, frontier, verify and algorithms. */
@NullMarked
package org.deltaplan.cli.solve;

import org.jspecify.annotations.NullMarked;
