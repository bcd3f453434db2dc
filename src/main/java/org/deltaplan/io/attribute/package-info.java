/**
 * Graphs whose nodes and edges have named attributes, and the rules that find the costs among
 * those.
 */
@NullMarked
package org.deltaplan.io.attribute;

import org.jspecify.annotations.NullMarked;
