package org.deltaplan.graph;

import java.util.Arrays;
import org.deltaplan.model.Network;

/**
 * Finds the deltas that a detour over one other version can replace.
 *
 * <p>Let a plan store the delta u → v, and let u → w → v be no slower. Store those two instead.
 * Then w has two arcs, and needs only the one on its quicker chain. No version is retrieved later
 * than before, and the storage grows by at most s(u, w) + s(w, v) − s(u, v), less that of the
 * smallest arc into w. If that is not positive, no plan needs the delta.
 */
final class Detours {
  /**
   * On a dense graph, only so many of the quickest deltas into a version are tried as last legs.
   */
  private static final int MOST_TRIED = 64;

  private final Network net;
  private final boolean[] gone;
  private final IntList replaced;

  /** The deltas into each version, the quickest first. */
  private final int[][] entering;

  private final long[] smallest;

  /** By tail, a delta into the version in hand; or -1. */
  private final int[] direct;

  private Detours(Network net, boolean[] gone, IntList replaced) {
    this.replaced = replaced;
    this.net = net;
    this.gone = gone;
    entering = new int[net.versions()][];
    smallest = new long[net.versions()];
    direct = new int[net.versions()];
    Arrays.fill(direct, -1);
    for (int v = 0; v < net.versions(); v++) {
      IntList deltas = new IntList();
      smallest[v] = Long.MAX_VALUE;
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        smallest[v] = Math.min(smallest[v], net.storage(arc));
        if (!gone[arc] && !net.materialises(arc)) {
          deltas.add(arc);
        }
      }
      entering[v] =
          Sorting.indices(
              deltas.size(), (a, b) -> net.retrieval(deltas.get(a)) < net.retrieval(deltas.get(b)));
      for (int i = 0; i < deltas.size(); i++) {
        entering[v][i] = deltas.get(entering[v][i]);
      }
    }
  }

  /**
   * Marks such deltas as gone, one after another, so that no detour uses one that has gone. Each is
   * added to the list, followed by the two arcs of its detour.
   */
  static void mark(Network net, boolean[] gone, IntList replaced) {
    Detours detours = new Detours(net, gone, replaced);
    for (int v = 0; v < net.versions(); v++) {
      detours.markInto(v);
    }
  }

  private void markInto(int v) {
    for (int arc : entering[v]) {
      direct[net.tail(arc)] = arc;
    }
    int tried = 0;
    for (int last : entering[v]) {
      if (!gone[last] && tried++ < MOST_TRIED) {
        markEndingIn(last);
      }
    }
    for (int arc : entering[v]) {
      direct[net.tail(arc)] = -1;
    }
  }

  private void markEndingIn(int last) {
    int w = net.tail(last);
    for (int first : entering[w]) {
      int arc = direct[net.tail(first)];
      if (arc >= 0
          && !gone[arc]
          && !gone[first]
          && net.retrieval(first) <= net.retrieval(arc) - net.retrieval(last)
          && net.storage(first) - smallest[w] <= net.storage(arc) - net.storage(last)) {
        gone[arc] = true;
        replaced.add(arc);
        replaced.add(first);
        replaced.add(last);
      }
    }
  }
}
