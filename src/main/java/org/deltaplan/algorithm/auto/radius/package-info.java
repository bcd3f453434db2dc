/** MMR through BMR: the choice of the radius at which a method works next. */
@NullMarked
package org.deltaplan.algorithm.auto.radius;

import org.jspecify.annotations.NullMarked;
