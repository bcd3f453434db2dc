/** A search over small graphs for those on which an algorithm does badly. */
@NullMarked
package org.deltaplan.lab.adversary;

import org.jspecify.annotations.NullMarked;
