/** Reading and writing text safely, and the lines, fields and numbers in it. */
@NullMarked
package org.deltaplan.io.text;

import org.jspecify.annotations.NullMarked;
