package org.deltaplan.graph;

import java.util.Arrays;
import org.deltaplan.model.Network;

/**
 * The versions, the farthest first from one end of their component. A delta counts in both
 * directions. Covering a tree greedily in this order is optimal (Kolen, 1983).
 *
 * @param depth by version, its distance from that end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record SweepOrder(int[] versions, long[] depth) {
  /** Along the whole length of a history: towards the version that is farthest from the first. */
  public static SweepOrder lengthwise(Network net) {
    return net.derived(SweepOrder.class, own -> towards(own, towards(own, 0).versions[0]));
  }

  /** The given version is the end of its own component. */
  public static SweepOrder towards(Network net, int end) {
    int n = net.versions();
    int[] versions = new int[n];
    long[] depth = new long[n];
    Arrays.fill(depth, Long.MAX_VALUE);
    DistanceHeap heap = new DistanceHeap();
    for (int start = end, free = n; free > 0; start = (start + 1) % n) {
      if (depth[start] == Long.MAX_VALUE) {
        depth[start] = 0;
        heap.add(start, 0);
      }
      while (!heap.isEmpty()) {
        long at = heap.leastKey();
        int v = heap.pop();
        if (at == depth[v]) {
          versions[--free] = v;
          int in = net.inDegree(v);
          for (int i = 0; i < in + net.outDegree(v); i++) {
            int arc = i < in ? net.inArc(v, i) : net.outArc(v, i - in);
            int other = i < in ? net.tail(arc) : net.head(arc);
            long through = Math.min(Network.MAX_TOTAL, at + net.retrieval(arc));
            if (other < n && through < depth[other]) {
              depth[other] = through;
              heap.add(other, through);
            }
          }
        }
      }
    }
    return new SweepOrder(versions, depth);
  }
}
