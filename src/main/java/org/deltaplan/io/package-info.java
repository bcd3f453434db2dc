/** Graph and plan files. */
@NullMarked
package org.deltaplan.io;

import org.jspecify.annotations.NullMarked;
