package org.deltaplan.algorithm.flow;

import org.deltaplan.algorithm.bound.Cut;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Proof;

/**
 * An inequality for a commodity, given by a height for each version. A version's retrieval is at
 * least its height, less the amount by which each stored arc climbs further than its length. That
 * holds for any heights whatever.
 */
final class PotentialCut extends Cut {
  final int commodity;

  /** The weighted heights of the commodity's members. */
  final long promised;

  /** The versions of a height above 0, and those heights. */
  final int[] versions;

  final long[] heights;

  /** The arcs that climb, rising, and by how much times the commodity's weight. */
  final int[] arcs;

  final long[] climbs;

  private final Commodities commodities;

  /** A bit for each arc that climbs, and for each word how many there are before it. */
  private final long[] words;

  private final int[] before;

  /** Takes the heights by version, and leaves them zero. */
  PotentialCut(Network net, Commodities commodities, int commodity, int[] versions, long[] height) {
    this.commodities = commodities;
    this.commodity = commodity;
    this.versions = versions;
    words = new long[net.arcs() / 64 + 1];
    heights = new long[versions.length];
    for (int k = 0; k < versions.length; k++) {
      int v = versions[k];
      heights[k] = height[v];
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        words[arc >> 6] |= height[v] - height[net.tail(arc)] > net.retrieval(arc) ? 1L << arc : 0;
      }
    }
    before = new int[words.length + 1];
    for (int w = 0; w < words.length; w++) {
      before[w + 1] = before[w] + Long.bitCount(words[w]);
    }
    arcs = new int[before[words.length]];
    climbs = new long[arcs.length];
    for (int w = 0, i = 0; w < words.length; w++) {
      for (long bits = words[w]; bits != 0; bits &= bits - 1) {
        int arc = 64 * w + Long.numberOfTrailingZeros(bits);
        arcs[i] = arc;
        climbs[i++] =
            Numbers.multiply(
                commodities.weight[commodity],
                height[net.head(arc)] - height[net.tail(arc)] - net.retrieval(arc));
      }
    }
    long sum = 0;
    for (int v : commodities.members[commodity]) {
      sum = Numbers.add(sum, Numbers.multiply(net.weight(v), height[v]));
    }
    promised = sum;
    for (int v : versions) {
      height[v] = 0;
    }
  }

  /** The same heights, for another commodity. */
  PotentialCut passedTo(Network net, Commodities others, int heir, long[] zeros) {
    for (int k = 0; k < versions.length; k++) {
      zeros[versions[k]] = heights[k];
    }
    return new PotentialCut(net, others, heir, versions, zeros);
  }

  /** As a proof needs it, with the least retrievals added back. */
  Proof.Potential above(long[] nearest) {
    return new Raised(commodities.members[commodity], versions, heights, nearest);
  }

  /** Two are equal if they share their arrays, and so come from one cut. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Raised(int[] members, int[] versions, long[] rises, long[] nearest)
      implements Proof.Potential {
    @Override
    public long[] heights() {
      long[] all = nearest.clone();
      for (int k = 0; k < versions.length; k++) {
        all[versions[k]] += rises[k];
      }
      return all;
    }
  }

  @Override
  public double coefficient(int arc, long time) {
    long word = words[arc >> 6];
    return (word >>> arc & 1) == 0
        ? 0
        : climbs[before[arc >> 6] + Long.bitCount(word & ((1L << arc) - 1))] / commodities.unit;
  }

  @Override
  public double side() {
    return promised / commodities.unit;
  }

  @Override
  public int partner() {
    return commodities.column[commodity];
  }
}
