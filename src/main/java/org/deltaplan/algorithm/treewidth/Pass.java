package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Totals;

/** What one run of the dynamic program minimises, and how coarsely. */
final class Pass {
  final Network net;
  final boolean sums;
  final CostLimits box;
  final long[] nearest;
  final long longest;
  final Reach reach;

  /** What each arc adds to a state's cost. For sums, retrieval is added to that. */
  final long[] pricedStorage;

  /** The price of a byte of storage. */
  final double price;

  /** Levels within one cell of this many bytes are not told apart. */
  final long cell;

  /** The most by which the costs of all live states together may exceed their lows. */
  final long error;

  /** No plan of interest costs more than this, even with the error. */
  final long cap;

  /** For sums, the same for its retrieval alone. */
  final long retrievalCap;

  /** How far the box's storage is above the minimum. */
  final long spare;

  /** The plans that it has to find are all in this. */
  final Band band;

  private Pass(Network net, CostLimits box, double price, long cell, long error, Band band) {
    this.band = band;
    this.net = net;
    this.box = box;
    this.price = price;
    this.cell = cell;
    this.error = error;
    sums = box.sums();
    nearest = ShortestPaths.fromRoot(net);
    longest = Totals.longestChain(net);
    reach = new Reach(net);
    pricedStorage = new long[net.arcs()];
    Arrays.setAll(pricedStorage, arc -> Numbers.times(net.storage(arc), price));
    spare = box.storage() - Arborescence.ofStorage(net).total();
    cap =
        sums
            ? Numbers.add(Numbers.add(box.retrieval(), error), Numbers.times(box.storage(), price))
            : box.storage();
    retrievalCap =
        (!sums || cap == Long.MAX_VALUE)
            ? cap
            : cap - new Arborescence(net, arc -> pricedStorage[arc]).total();
  }

  /** The smallest arc that materialises a version and is its quickest way too, or -1. */
  int quickCopy(int version) {
    int best = -1;
    for (int i = 0; i < net.inDegree(version); i++) {
      int arc = net.inArc(version, i);
      if (net.materialises(arc)
          && net.retrieval(arc) == nearest[version]
          && (best < 0 || net.storage(arc) < net.storage(best))) {
        best = arc;
      }
    }
    return best;
  }

  /** The least storage of a plan in a box on the largest retrieval, exactly. */
  static Pass ofMax(Network net, CostLimits box) {
    return new Pass(net, box, 1, 1, 0, Band.ALL);
  }

  /** The least sum of retrieval at each storage in the box, to within the error. */
  static Pass ofSum(Network net, CostLimits box, long error) {
    return new Pass(net, box, 0, 1, error, Band.ALL);
  }

  /** The same exactly, where the plans of the box are known to be in a band. */
  static Pass banded(Network net, CostLimits box, Band band) {
    return new Pass(net, box, 0, 1, 0, band);
  }

  /**
   * A relaxation of {@link #ofSum}, which leaves the choices within a cell to a price on storage.
   */
  static Pass priced(Network net, CostLimits box, double price, long cell, long error) {
    long most = 1;
    for (int arc = 0; arc < net.arcs(); arc++) {
      most = Numbers.add(most, net.storage(arc));
    }
    return new Pass(
        net,
        box,
        Math.min(price, 0x1p60 / (double) Math.max(most, box.storage())),
        cell,
        error,
        Band.ALL);
  }
}
