package org.deltaplan.algorithm.policy;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * The delta search of {@code git pack-objects}, with a version as one object, in O(m log n). Only a
 * version with a delta to the target takes a place in the window, which on a complete graph is
 * git's own rule.
 */
final class GitPack {
  private static final int WINDOW = 10;
  private static final int DEPTH = 50;
  private static final int HASH_BYTES = 20;
  private static final int LARGEST_BASE_RATIO = 32;

  private GitPack() {}

  static int[] plan(Network net) {
    int[] whole = Policy.allWhole(net);
    int[] arcs = whole.clone();
    int[] depth = new int[net.versions()];
    int[] lastUsed = new int[net.versions()];
    int time = 0;
    Comparator<Integer> bySize =
        Comparator.<Integer>comparingLong(v -> net.storage(whole[v])).thenComparingInt(v -> v);
    for (int v : IntStream.range(0, net.versions()).boxed().sorted(bySize.reversed()).toList()) {
      long best = net.storage(whole[v]) / 2 - HASH_BYTES;
      int bestDepth = 1;
      for (int arc : Policy.deltasInto(net, v, base -> lastUsed[base], WINDOW)) {
        int baseDepth = depth[net.tail(arc)];
        // The deeper the base, the smaller its delta must be.
        boolean smallEnough =
            Numbers.compareProducts(
                    net.storage(arc), DEPTH - bestDepth + 1, best, DEPTH - baseDepth)
                <= 0;
        boolean idleTie =
            arcs[v] != whole[v] && net.storage(arc) == best && baseDepth + 1 >= bestDepth;
        boolean dwarfed =
            net.storage(whole[v]) < net.storage(whole[net.tail(arc)]) / LARGEST_BASE_RATIO;
        if (best >= 0 && baseDepth < DEPTH && !dwarfed && smallEnough && !idleTie) {
          arcs[v] = arc;
          best = net.storage(arc);
          bestDepth = baseDepth + 1;
          depth[v] = bestDepth;
        }
      }
      lastUsed[v] = ++time;
      if (arcs[v] != whole[v]) {
        lastUsed[net.tail(arcs[v])] = ++time;
      }
    }
    return arcs;
  }
}
