/**
 * The interface of a reduction, and the paper's four: from a source problem to a version graph, and
 * from a plan back.
 */
@NullMarked
package org.deltaplan.instance.reduction;

import org.jspecify.annotations.NullMarked;
