package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.model.Network;

/** The shortest paths under the tolls from some whole copies, and the plans that they suggest. */
final class Routes {
  /** A twig is taken to have about so many users, when its time is weighed against its storage. */
  private static final double TWIG_USERS = 3;

  /** The deltas whose users pay for most of them. */
  final BitSet trunk = new BitSet();

  /** The bytes that the versions pay on their way, and their retrieval beyond the least. */
  final double paid;

  final double retrieval;

  private final Arcs arcs;
  private final int[] copies;

  Routes(TolledPaths paths, Tolls tolls, int[] copies) {
    this.copies = copies;
    arcs = paths.arcs;
    paths.from(copies);
    long[] users = arcs.net.weights();
    double sum = 0;
    double time = 0;
    for (int i = paths.reached.size() - 1; i >= 0; i--) {
      int arc = paths.last[paths.reached.get(i)];
      time += (double) users[arcs.head[arc]] * arcs.length[arc];
      if (arcs.tail[arc] != arcs.root) {
        double own = users[arcs.head[arc]] * tolls.of(arc);
        users[arcs.tail[arc]] += users[arcs.head[arc]];
        sum += own;
        trunk.set(arc, 2 * own > tolls.surcharge(arc));
      }
    }
    paid = sum;
    retrieval = time;
  }

  /** The smallest plan around the copies and the trunk, in the search's arcs. */
  int[] plan(double price) {
    BitSet given = (BitSet) trunk.clone();
    Arrays.stream(copies).forEach(given::set);
    Network net = arcs.net;
    IntToLongFunction cost =
        arc ->
            given.get(arc)
                ? 0
                : net.materialises(arc)
                    ? Network.MAX_TOTAL / 4
                    : (long)
                        Math.min(
                            0x1p59,
                            16 * (net.storage(arc) + TWIG_USERS / price * net.retrieval(arc)));
    return Arrays.stream(new Arborescence(net, cost).arcs()).map(arc -> arcs.origin[arc]).toArray();
  }
}
