/**
 * The properties that make up a class of graphs, such as "metric" or "directed path". Each is
 * defined here once, for guarantees, searches, generators and {@code info}.
 */
@NullMarked
package org.deltaplan.graph.property;

import org.jspecify.annotations.NullMarked;
