package org.deltaplan.graph;

import java.util.function.IntPredicate;
import org.deltaplan.model.Network;

/** The max problems seen as set cover: every version needs a whole copy within the radius. */
public final class Covering {
  private Covering() {}

  /**
   * Whether no choice of deltas can make up for one whole copy, so that the cover is what counts.
   */
  public static boolean decides(Network net) {
    long spread = 0;
    long smallestCopy = Long.MAX_VALUE;
    for (int v = 0; v < net.versions(); v++) {
      long least = Long.MAX_VALUE;
      long most = 0;
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (net.materialises(arc)) {
          smallestCopy = Math.min(smallestCopy, net.storage(arc));
        } else {
          least = Math.min(least, net.storage(arc));
          most = Math.max(most, net.storage(arc));
        }
      }
      spread += Math.max(0, most - least);
    }
    return spread < smallestCopy;
  }

  /** The quickest plan from some whole copies, which must reach every version. */
  public static int[] plan(Network net, IntPredicate chosen) {
    Subnetwork allowed = Subnetwork.keeping(net, arc -> !net.materialises(arc) || chosen.test(arc));
    return allowed.lift(ShortestPaths.plan(allowed.network()));
  }
}
