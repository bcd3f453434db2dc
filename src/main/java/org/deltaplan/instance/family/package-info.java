/** Families of instances in two parameters, k and M: their model, their members and their files. */
@NullMarked
package org.deltaplan.instance.family;

import org.jspecify.annotations.NullMarked;
