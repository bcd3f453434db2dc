/** The problems that reduce to ours: their instances, files and generators. */
@NullMarked
package org.deltaplan.instance.reduction.source;

import org.jspecify.annotations.NullMarked;
