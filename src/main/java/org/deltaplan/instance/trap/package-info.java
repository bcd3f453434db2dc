/** Families of graphs on which an algorithm is off by any chosen ratio. */
@NullMarked
package org.deltaplan.instance.trap;

import org.jspecify.annotations.NullMarked;
