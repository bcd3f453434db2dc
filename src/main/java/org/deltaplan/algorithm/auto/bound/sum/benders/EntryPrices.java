package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.algorithm.auto.bound.master.StorageRows;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * Makes flows pay for the storage of light arcs. One of Edmonds' sets with a whole copy inside
 * needs no other way in, so a light arc into it adds the set's price. Without an entry price, flows
 * would come in over such arcs for free. Each set's price falls on a few commodities just inside
 * it.
 */
final class EntryPrices {
  /**
   * The payers of an entry price weigh at least this many average commodities, if there are enough.
   */
  private static final double PAYERS = 2;

  /** Commodities tried as payers of one price. More spread it better, and take longer to choose. */
  private static final int MOST_TRIED = 30;

  /** This share of a commodity's members at either end may be outside a set that it pays for. */
  private static final double STRAYS = 0.03;

  /** One commodity's entry prices per unit of weight, at some price on storage. */
  final class Rates {
    /** The sets, each inside the next. */
    private final int[] sets;

    /** The entry prices of all the sets before each one. */
    private final long[] before;

    private final long weight;

    /** Where each set begins and ends in the line. */
    private final int[] begin;

    private final int[] end;

    private Rates(int[] sets, long weight, double price) {
      this.weight = weight;
      this.sets = sets;
      begin = new int[sets.length];
      end = new int[sets.length];
      before = new long[sets.length + 1];
      double sum = 0;
      for (int i = 0; i < sets.length; i++) {
        begin[i] = first[sets[i]];
        end[i] = begin[i] + size[sets[i]];
        sum += price * tree.price(sets[i]) / payerWeight[rows.rowOf(sets[i])];
        before[i + 1] = (long) Math.min(sum, Network.MAX_TOTAL / 16.0);
      }
    }

    /** What the commodity pays on the way in from a version. */
    long from(int version) {
      int place = first[version];
      int last = sets.length - 1;
      if (last < 0 || place < begin[last] || place >= end[last]) {
        return before[last + 1];
      }
      int low = 0;
      for (int high = place >= begin[0] && place < end[0] ? 0 : last; low < high; ) {
        int middle = (low + high) >>> 1;
        if (place >= begin[middle] && place < end[middle]) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return before[low];
    }

    void addTo(Cut.LightEntries entries, double factor) {
      for (int i = 0; i < sets.length; i++) {
        entries.add(sets[i], factor * weight * (before[i + 1] - before[i]));
      }
    }
  }

  private final Arborescence tree;
  private final StorageRows rows;

  /** The versions are lined up so that each set is a range, which begins with its largest part. */
  private final int[] first;

  private final int[] size;
  private final double[] payerWeight;
  private final int[][] setsOf;
  private final long[] weights;

  EntryPrices(Network net, Arborescence tree, StorageRows rows, Commodities commodities) {
    this.tree = tree;
    this.rows = rows;
    weights = commodities.weight;
    first = new int[tree.sets()];
    size = new int[tree.sets()];
    lineUp(net);
    int count = commodities.count();
    int[][] span = new int[count][];
    Arrays.setAll(span, k -> span(commodities, k));
    TreeMap<Integer, Integer> byEnd = new TreeMap<>();
    IntStream.range(0, count).forEach(k -> byEnd.put(span[k][1], k));
    double enough = PAYERS * net.totalWeight() / Math.max(1, count);
    payerWeight = new double[rows.rows()];
    Map<Integer, List<Integer>> payers = new HashMap<>();
    IntList[] paid = new IntList[count];
    Arrays.setAll(paid, k -> new IntList());
    for (int set = net.root() + 1; set < tree.sets(); set++) {
      int row = rows.rowOf(set);
      if (row < 0 || rows.needsHeavy(row) || tree.price(set) == 0) {
        continue;
      }
      if (!payers.containsKey(row)) {
        List<Integer> chosen = new ArrayList<>();
        int tried = 0;
        for (int k :
            byEnd
                .subMap(first[set], true, first[set] + size[set], false)
                .descendingMap()
                .values()) {
          if (payerWeight[row] >= enough || tried++ == MOST_TRIED) {
            break;
          }
          if (holds(set, span[k][0])) {
            chosen.add(k);
            payerWeight[row] += (double) commodities.weight[k];
          }
        }
        payers.put(row, chosen);
      }
      for (int k : payers.get(row)) {
        paid[k].add(set);
      }
    }
    setsOf = Arrays.stream(paid).map(IntList::toArray).toArray(int[][]::new);
  }

  private void lineUp(Network net) {
    int[] largest = new int[tree.sets()];
    Arrays.fill(largest, -1);
    for (int set = 0; set < tree.sets(); set++) {
      size[set] += set <= net.root() ? 1 : 0;
      int outer = tree.outer(set);
      if (outer >= 0) {
        size[outer] += size[set];
        largest[outer] =
            largest[outer] < 0 || size[set] > size[largest[outer]] ? set : largest[outer];
      }
    }
    int[] filled = new int[tree.sets()];
    int next = 0;
    for (int set = tree.sets() - 1; set >= 0; set--) {
      int outer = tree.outer(set);
      if (outer < 0) {
        first[set] = next;
        next += size[set];
      } else if (largest[outer] == set) {
        first[set] = first[outer];
      } else {
        filled[outer] += size[set];
        first[set] = first[outer] + size[outer] - filled[outer];
      }
    }
  }

  /** The first and the last place of a commodity's sinks and of most of its members. */
  private int[] span(Commodities commodities, int k) {
    int[] places = Arrays.stream(commodities.members[k]).map(v -> first[v]).sorted().toArray();
    int strays = (int) (STRAYS * places.length);
    int[] span = {places[strays], places[places.length - 1 - strays]};
    for (int sink : commodities.sinks[k]) {
      span[0] = Math.min(span[0], first[sink]);
      span[1] = Math.max(span[1], first[sink]);
    }
    return span;
  }

  private boolean holds(int set, int place) {
    return place >= first[set] && place < first[set] + size[set];
  }

  /** The price is the retrieval that a byte is worth. */
  Rates of(int commodity, double price) {
    return new Rates(setsOf[commodity], weights[commodity], price);
  }
}
