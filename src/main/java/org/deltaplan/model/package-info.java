/** The immutable values that everything else speaks in: graphs, problems, plans and results. */
@NullMarked
package org.deltaplan.model;

import org.jspecify.annotations.NullMarked;
