package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.graph.Arcs;

/**
 * A primal and a dual solution of the flow model at one node of a search, neither quite feasible.
 */
final class Iterate {
  final Arcs arcs;
  Commodity[] commodities = new Commodity[0];

  /** How much of each arc is stored. */
  final double[] share;

  /** For each version, the multiplier of "one arc enters it". */
  final double[] entry;

  /** The multiplier of the budget: the retrieval that a byte is worth. */
  double price;

  /** Rows that say that an arc enters a set of versions. */
  final List<Row> sets;

  /** The node's limits on counts, from the root down, and the row of each. */
  final List<ArcCount> counts;

  final List<Row> countRows;

  /** Arcs that no plan in question stores. No commodity has them. */
  final BitSet excluded;

  Iterate(Arcs arcs) {
    this.arcs = arcs;
    share = new double[arcs.count()];
    entry = new double[arcs.root];
    sets = new ArrayList<>();
    counts = new ArrayList<>();
    countRows = new ArrayList<>();
    excluded = new BitSet();
  }

  Iterate(Iterate other) {
    arcs = other.arcs;
    commodities = other.commodities.clone();
    share = other.share.clone();
    entry = other.entry.clone();
    price = other.price;
    sets = new ArrayList<>(other.sets);
    counts = new ArrayList<>(other.counts);
    countRows = new ArrayList<>(other.countRows);
    excluded = (BitSet) other.excluded.clone();
  }

  /** Adds a limit on a count of the search's arcs. */
  void impose(ArcCount count) {
    ArcCount own = new ArcCount(arcs.own(count.arcs), count.limit, count.atLeast, null);
    int sign = own.atLeast ? 1 : -1;
    counts.add(own);
    countRows.add(new Row(own.arcs.stream().toArray(), sign, sign * own.limit, 0, 0, 0));
    BitSet ruledOut = new BitSet();
    own.exclude(arcs.net, ruledOut);
    exclude(ruledOut);
  }

  /** Whether the shares miss the newest count by more than this. */
  boolean breaksLastCount(double tolerance) {
    if (countRows.isEmpty()) {
      return false;
    }
    Row row = countRows.get(countRows.size() - 1);
    double count = Arrays.stream(row.arcs()).mapToDouble(arc -> share[arc]).sum();
    return row.side() - row.sign() * count > tolerance;
  }

  void exclude(BitSet more) {
    more.andNot(excluded);
    excluded.or(more);
    more.stream().forEach(arc -> share[arc] = 0);
    int[] number = IntStream.range(0, share.length).map(arc -> more.get(arc) ? -1 : arc).toArray();
    for (int k = 0; k < commodities.length; k++) {
      for (int arc : commodities[k].support().arcs()) {
        if (number[arc] < 0) {
          commodities[k] = commodities[k].renumbered(number);
          break;
        }
      }
    }
  }

  /** The same without the excluded arcs, which makes every later pass quicker. */
  Iterate compacted() {
    int[] kept = IntStream.range(0, share.length).filter(arc -> !excluded.get(arc)).toArray();
    int[] number = new int[share.length];
    Arrays.fill(number, -1);
    Iterate next = new Iterate(arcs.keeping(kept));
    for (int arc = 0; arc < kept.length; arc++) {
      number[kept[arc]] = arc;
      next.share[arc] = share[kept[arc]];
    }
    next.commodities =
        Arrays.stream(commodities).map(old -> old.renumbered(number)).toArray(Commodity[]::new);
    System.arraycopy(entry, 0, next.entry, 0, entry.length);
    next.price = price;
    sets.forEach(row -> next.sets.add(row.renumbered(number)));
    for (int i = 0; i < counts.size(); i++) {
      Row row = countRows.get(i).renumbered(number);
      BitSet counted = new BitSet();
      Arrays.stream(row.arcs()).forEach(counted::set);
      next.counts.add(new ArcCount(counted, counts.get(i).limit, counts.get(i).atLeast, null));
      next.countRows.add(row);
    }
    return next;
  }

  List<Row> rows() {
    return Stream.concat(countRows.stream(), sets.stream()).toList();
  }

  /** Each arc's cost under all the multipliers but the commodities'; infinite if it is excluded. */
  double[] costs() {
    double[] cost = new double[share.length];
    for (int arc = 0; arc < cost.length; arc++) {
      cost[arc] = price * arcs.net.storage(arc) - entry[arcs.head[arc]];
    }
    for (Row row : rows()) {
      double paid = row.sign() * row.multiplier();
      for (int i = 0; paid != 0 && i < row.arcs().length; i++) {
        cost[row.arcs()[i]] -= paid;
      }
    }
    excluded.stream().forEach(arc -> cost[arc] = Double.POSITIVE_INFINITY);
    return cost;
  }

  /** The number of flow variables in the restricted program. */
  int flows() {
    return Arrays.stream(commodities).mapToInt(commodity -> commodity.support().size()).sum();
  }

  /** The number of prices outside it. */
  long prices() {
    return Arrays.stream(commodities).mapToLong(each -> each.outside().arcs().length).sum();
  }

  /** About the bytes that it takes. */
  long footprint() {
    return 8L * share.length + 28L * flows() + 8 * prices() + 200L * commodities.length;
  }

  double storage() {
    double sum = 0;
    for (int arc = 0; arc < share.length; arc++) {
      sum += share[arc] * arcs.net.storage(arc);
    }
    return sum;
  }

  double retrieval() {
    double sum = (double) arcs.least;
    for (Commodity commodity : commodities) {
      Commodity.Support support = commodity.support();
      for (int i = 0; i < support.size(); i++) {
        sum += commodity.weight() * support.flow()[i] * arcs.length[support.arcs()[i]];
      }
    }
    return sum;
  }
}
