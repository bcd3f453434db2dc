package org.deltaplan.model;

/**
 * A way to store one version against another. Both are given by their numbers in the graph.
 *
 * @param from the version that the delta is applied to
 * @param to the version that it gives
 * @param storage the cost of keeping it
 * @param retrieval the cost of applying it
 */
public record Delta(int from, int to, long storage, long retrieval) {}
