/** Studies that run solvers and weigh their results. */
@NullMarked
package org.deltaplan.lab;

import org.jspecify.annotations.NullMarked;
