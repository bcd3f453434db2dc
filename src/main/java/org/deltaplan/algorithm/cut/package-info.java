/**
 * Lower bounds for BMR and MMR, by cuts that every short enough chain must cross.
 *
 * <p>{@link org.deltaplan.algorithm.cut.CutRelaxation} bounds the storage of plans within a radius.
 * It starts with {@code JumpCut}s, which count whole arcs and suit long histories, and on small
 * graphs goes on to {@code TimedCut}s, which count an arc only at some retrieval times. Each kind
 * has a separation class that finds the broken ones. {@link
 * org.deltaplan.algorithm.cut.RadiusSearch} solves MMR with one such relaxation, whose cuts it
 * carries from radius to radius.
 *
 * <p>{@link org.deltaplan.algorithm.cut.AscentStages} needs no linear program. It pays timed cuts
 * greedily, which gives the first bound on any graph and the best one on large dense graphs.
 */
@NullMarked
package org.deltaplan.algorithm.cut;

import org.jspecify.annotations.NullMarked;
