/**
 * The benchmark library: graphs as recipes with fingerprints, and cases with their best known
 * values.
 */
@NullMarked
package org.deltaplan.instance.library;

import org.jspecify.annotations.NullMarked;
