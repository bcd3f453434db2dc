/** Tests a reduction's claims on many small source instances, and shrinks each kind of failure. */
@NullMarked
package org.deltaplan.lab.reduction;

import org.jspecify.annotations.NullMarked;
