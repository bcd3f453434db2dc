package org.deltaplan.algorithm.treewidth;

import java.util.Optional;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Presolve;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Stop;

/** A presolved network, with the order in which to eliminate its versions. */
final class OrderedNetwork {
  /** The widest decomposition that the tables can hold. */
  static final int WIDEST = StateGroup.WIDEST - 1;

  final Subnetwork subnetwork;
  final Network net;
  final int[] order;

  private OrderedNetwork(Subnetwork subnetwork, int[] order) {
    this.subnetwork = subnetwork;
    this.order = order;
    net = subnetwork.network();
  }

  /** Presolves for a box, and gives nothing if that is seen to hold no plan. */
  static Optional<OrderedNetwork> of(Network net, CostLimits box, Limits limits) {
    return Presolve.of(net, box)
        .map(
            subnetwork -> {
              int[][] neighbours = Neighbours.of(subnetwork.network());
              Elimination elimination =
                  limits
                      .decomposition()
                      .map(
                          given ->
                              Elimination.inOrder(
                                  neighbours,
                                  subnetwork.order(given.order(net.versions())),
                                  WIDEST))
                      .orElseGet(() -> Elimination.sweeping(neighbours, WIDEST));
              if (!elimination.complete()) {
                throw new Stop(
                    Fault.MEMORY,
                    "the width of the decomposition is above "
                        + WIDEST
                        + ", which is too much for the tables. Use auto.");
              }
              return new OrderedNetwork(subnetwork, elimination.order());
            });
  }

  int[] plan(BucketElimination.Outcome outcome) {
    return subnetwork.lift(outcome.arcs(net));
  }
}
