/**
 * The linear program that a {@code MasterRelaxation} adds its own cuts to. Its columns are some of
 * the arcs, and its {@code StorageRows} stand for Edmonds' sets.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.master;

import org.jspecify.annotations.NullMarked;
