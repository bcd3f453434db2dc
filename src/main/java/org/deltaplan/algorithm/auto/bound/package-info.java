/**
 * The relaxations, each in a package of its own. Those for MSR and BSR are in {@code sum}, and
 * those for BMR and MMR in {@code max}. {@code master} and {@code lp} have the linear programs that
 * several of them use.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound;

import org.jspecify.annotations.NullMarked;
