/**
 * Bounds for BMR and MMR, by a linear program of cuts that every short enough chain must cross.
 *
 * <p>{@code CutRelaxation} bounds the storage of plans within a radius. A {@code JumpCut} counts
 * whole arcs, and suits long histories. A {@code TimedCut} counts an arc only at some retrieval
 * times, and suits small graphs. Each kind has a separation class that finds the broken ones. For
 * MMR, {@code CutStages} carries the cuts of one such relaxation from radius to radius.
 */
@NullMarked
package org.deltaplan.algorithm.auto.bound.max.cut;

import org.jspecify.annotations.NullMarked;
