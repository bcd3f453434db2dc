package org.deltaplan.algorithm.auto.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Shows from storage alone that no better plan stores so many arcs of a set, such as one whole copy
 * more than the budget holds. A relaxation would take many rounds to see it.
 */
final class StorageBound {
  /** Halvings of the range of sizes, when a set is widened. Each takes an arborescence. */
  private static final int WIDENINGS = 5;

  /** Discounts tried for one count. Each takes an arborescence. */
  private static final int MOST_DISCOUNTS = 5;

  /** How many of the counted arcs a plan has, and what it stores. */
  private record Point(long count, double storage) {
    static Point of(Network net, ArcCount count, int[] plan) {
      return new Point(
          Arrays.stream(plan).filter(count.arcs::get).count(),
          Arrays.stream(plan).mapToDouble(net::storage).sum());
    }
  }

  private StorageBound() {}

  /**
   * If storage closes the high side of a split, the same with as low a limit and as many whole
   * copies as it can close. Otherwise the solution would rest against the limit, or move on to
   * copies that are a little smaller.
   */
  static Optional<Split> strongest(Search search, @Nullable ArcCount earlier, Split split) {
    Predicate<Split> closes =
        each -> each.floor() > 0 && closing(search, each.side(true, earlier)).isPresent();
    if (!closes.test(split)) {
      return Optional.empty();
    }
    Split best = split;
    for (int step = 1; step > 0; ) {
      Split lower = new Split(split.arcs(), best.floor() - step);
      boolean closed = lower.isOpen(ArcCount.upTo(earlier)) && closes.test(lower);
      best = closed ? lower : best;
      step = closed ? 2 * step : step / 2;
    }
    Network net = search.network();
    long high = split.arcs().stream().mapToLong(net::storage).min().orElseThrow();
    long low = 0;
    for (int i = 0; i < WIDENINGS; i++) {
      long size = low + (high - low) / 2;
      BitSet arcs = (BitSet) best.arcs().clone();
      IntStream.range(0, net.outDegree(net.root()))
          .map(k -> net.outArc(net.root(), k))
          .filter(copy -> net.storage(copy) >= size)
          .forEach(arcs::set);
      Split wider = new Split(arcs, best.floor());
      if (wider.equals(best) || closes.test(wider)) {
        best = wider;
        high = size;
      } else {
        low = size;
      }
    }
    return Optional.of(best);
  }

  /**
   * A bound that closes the high side of a split, if its count itself gives one. It is the smallest
   * plan at a discount on the counted arcs. The discount is that at which two plans cost the same:
   * one that has too few of those arcs, and one that has enough.
   */
  static Optional<Proof.Leaf> closing(Search search, ArcCount count) {
    Network net = search.network();
    long most = CostLimits.of(search.problem(), search.ceiling()).storage();
    int[] smallest = Arborescence.ofStorage(net).arcs();
    Point few = Point.of(net, count, smallest);
    long[] added =
        count.arcs.stream()
            .mapToLong(arc -> net.storage(arc) - net.storage(smallest[net.head(arc)]))
            .sorted()
            .toArray();
    if (few.count >= count.limit || added.length < count.limit) {
      return Optional.empty();
    }
    // A guess, which stands in until a real plan is found: switching to the cheapest of the arcs.
    Point enough =
        new Point(
            count.limit,
            few.storage
                + Arrays.stream(added, 0, count.limit)
                    .asDoubleStream()
                    .map(each -> Math.max(0, each))
                    .sum());
    for (int tries = 0; tries < MOST_DISCOUNTS; tries++) {
      double discount = Math.max(0, enough.storage - few.storage) / (enough.count - few.count);
      if (few.storage + discount * (count.limit - few.count) <= (double) most) {
        break;
      }
      LagrangianBound bound =
          new LagrangianBound(
              net,
              1,
              ArcCount.upTo(count),
              other -> other.equals(count) ? discount : 0,
              most + discount * count.limit);
      Proof.Leaf leaf;
      try {
        // As for BMR, the inequality is about storage alone.
        leaf = bound.leaf(Problem.bmr(0));
      } catch (ArithmeticException overflow) {
        break;
      }
      if (leaf.bound() > most) {
        return Optional.of(
            search.problem().kind().budgetsStorage() ? leaf.withBound(Long.MAX_VALUE) : leaf);
      }
      Point found = Point.of(net, count, bound.cheapest().arcs());
      if (found.equals(few) || found.equals(enough)) {
        break;
      }
      few = found.count < count.limit ? found : few;
      enough = found.count < count.limit ? enough : found;
    }
    return Optional.empty();
  }
}
