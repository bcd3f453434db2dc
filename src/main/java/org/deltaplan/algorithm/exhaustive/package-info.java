/** Brute force as an algorithm of the catalogue. */
@NullMarked
package org.deltaplan.algorithm.exhaustive;

import org.jspecify.annotations.NullMarked;
