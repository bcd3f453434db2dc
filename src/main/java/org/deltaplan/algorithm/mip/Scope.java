package org.deltaplan.algorithm.mip;

import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;

/**
 * What a model is built for. It must hold each plan of the network that is within the budget and
 * has an objective up to the cutoff.
 *
 * @param size about the most variables of a model that grows faster than the network
 * @param check throws to stop the building
 */
public record Scope(Network net, Problem problem, long cutoff, int size, Runnable check) {
  /** The size of a model that is asked for by name. */
  static final int LARGEST = 2_000_000;

  /** The most retrieval of a plan that the model must hold, in the problem's measure. */
  long retrievalLimit() {
    return CostLimits.of(problem, cutoff).retrieval();
  }

  /** For BMR and MMR, the most retrieval of one version. */
  long radius() {
    return Math.min(retrievalLimit(), Totals.longestChain(net));
  }
}
