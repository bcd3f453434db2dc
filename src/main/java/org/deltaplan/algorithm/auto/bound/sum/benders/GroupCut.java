package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * An inequality for the retrieval of a group of versions. It is the sum of one for each commodity
 * of the group, given by a height for each version: a version's retrieval is at least its height,
 * less the amount by which each stored arc climbs further than its length. That holds for any
 * heights whatever.
 */
final class GroupCut extends Cut {
  /** Adds up the inequalities of commodities. One builder makes many cuts, in turn. */
  static final class Builder {
    private final CoarseModel model;
    private final Network net;
    private final long[] climb;
    private final long[] climbing;
    private final List<Proof.Potential> potentials = new ArrayList<>();
    private final List<EntryPrices.Rates> entryPrices = new ArrayList<>();
    private final @Nullable Lister lister;
    private long promised;

    Builder(CoarseModel model) {
      this.model = model;
      net = model.net;
      climb = new long[net.arcs()];
      climbing = new long[net.arcs() / 64 + 1];
      Search search = model.target.search;
      lister = search.certifying() ? new Lister(search.network(), model.target.arcs.nearest) : null;
    }

    /** Takes a commodity's heights, which are 0 for all but the raised versions. */
    void add(int commodity, IntList raised, long[] height, EntryPrices.Rates rates) {
      long weight = model.commodities.weight[commodity];
      for (int k = 0; k < raised.size(); k++) {
        int v = raised.get(k);
        for (int i = 0; i < net.inDegree(v); i++) {
          int arc = net.inArc(v, i);
          long rise = height[v] - height[net.tail(arc)] - net.retrieval(arc);
          if (rise > 0) {
            climbing[arc >> 6] |= 1L << arc;
            climb[arc] = Numbers.add(climb[arc], Numbers.multiply(weight, rise));
          }
        }
      }
      int[] members = model.commodities.members[commodity];
      for (int v : members) {
        promised = Numbers.add(promised, Numbers.multiply(net.weight(v), height[v]));
      }
      entryPrices.add(rates);
      if (lister != null) {
        int[] versions = raised.toArray();
        long[] rises = Arrays.stream(versions).mapToLong(v -> height[v]).toArray();
        potentials.add(lister.ofRises(versions, rises, 0, members));
      }
    }

    GroupCut build(int group) {
      GroupCut cut = new GroupCut(group, this);
      for (int arc : cut.arcs) {
        climb[arc] = 0;
      }
      Arrays.fill(climbing, 0);
      potentials.clear();
      entryPrices.clear();
      promised = 0;
      return cut;
    }
  }

  final int group;

  /** The weighted heights of the group's members. */
  final long promised;

  /** The arcs that climb, rising, and by how much times the commodities' weights. */
  final int[] arcs;

  final long[] climbs;

  /** The heights behind it, if a proof is wanted. */
  final List<Proof.Potential> potentials;

  /** Light arcs climb by no more than these. */
  private final List<EntryPrices.Rates> entryPrices;

  private final double unit;

  /** A bit for each arc that climbs, and for each word how many there are before it. */
  private final long[] words;

  private final int[] before;

  private GroupCut(int group, Builder sum) {
    this.group = group;
    promised = sum.promised;
    potentials = List.copyOf(sum.potentials);
    entryPrices = List.copyOf(sum.entryPrices);
    unit = sum.model.unit;
    words = sum.climbing.clone();
    before = new int[words.length + 1];
    for (int w = 0; w < words.length; w++) {
      before[w + 1] = before[w] + Long.bitCount(words[w]);
    }
    arcs = new int[before[words.length]];
    climbs = new long[arcs.length];
    for (int w = 0, i = 0; w < words.length; w++) {
      for (long bits = words[w]; bits != 0; bits &= bits - 1) {
        arcs[i] = 64 * w + Long.numberOfTrailingZeros(bits);
        climbs[i] = sum.climb[arcs[i]];
        i++;
      }
    }
  }

  @Override
  public double coefficient(int arc, long time) {
    long word = words[arc >> 6];
    return (word >>> arc & 1) == 0
        ? 0
        : climbs[before[arc >> 6] + Long.bitCount(word & ((1L << arc) - 1))] / unit;
  }

  @Override
  public double side() {
    return promised / unit;
  }

  @Override
  public int partner() {
    return group;
  }

  @Override
  public void lightEntries(LightEntries entries) {
    entryPrices.forEach(rates -> rates.addTo(entries, 1 / unit));
  }

  /** About the memory that it takes. */
  long bytes() {
    return 12L * (arcs.length * (1L + potentials.size()) + words.length);
  }
}
