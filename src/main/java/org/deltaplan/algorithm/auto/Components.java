package org.deltaplan.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;

/**
 * BMR on each component by itself: the budget ties none to another. The many small and narrow ones
 * are bundled.
 */
final class Components {
  /** One or more components, with a search of their own. */
  record Part(Subnetwork reduction, Search search) {}

  private static final int BUNDLED_WIDTH = 2;
  private static final int BUNDLES = 4;

  private final Search whole;

  /** Largest first. */
  final List<Part> all = new ArrayList<>();

  Components(Search whole) {
    this.whole = whole;
    Network net = whole.network();
    Partition components = Partition.weak(net);
    boolean[] eliminated = new boolean[net.versions()];
    Arrays.stream(
            Elimination.greedy(Neighbours.of(net), Elimination.Rule.MIN_DEGREE, BUNDLED_WIDTH)
                .order())
        .forEach(v -> eliminated[v] = true);
    int[] label = new int[components.count()];
    Arrays.setAll(
        label, c -> Arrays.stream(components.members(c)).allMatch(v -> eliminated[v]) ? -1 : c);
    int[] bundles = IntStream.range(0, label.length).filter(c -> label[c] < 0).toArray();
    for (int i = 0; i < bundles.length; i++) {
      label[bundles[i]] = bundles[i % BUNDLES];
    }
    Partition parts = new Partition(net.versions(), v -> label[components.of(v)]);
    for (int p = 0; p < parts.count(); p++) {
      Subnetwork reduction = Subnetwork.component(net, parts.members(p));
      all.add(
          new Part(
              reduction,
              parts.count() == 1
                  ? whole.decide(reduction.network(), whole.problem(), whole.goal())
                  : whole.side(reduction.network(), whole.problem())));
    }
    all.sort(Comparator.comparingInt(part -> -part.reduction.network().arcs()));
  }

  List<Part> open() {
    return all.stream().filter(part -> !part.search.closed()).toList();
  }

  private Search credited(Function<Search, String> method) {
    return whole.by(
        all.stream()
            .map(part -> method.apply(part.search))
            .distinct()
            .collect(Collectors.joining(" + ")));
  }

  /** Reports the parts' plans and bounds as one, credited to all the methods behind them. */
  void publish() {
    Network net = whole.network();
    int[] plan = new int[net.versions()];
    Arrays.fill(plan, -1);
    long bound = 0;
    for (Part part : all) {
      bound = Numbers.add(bound, part.search.lower());
      part.search
          .best()
          .ifPresent(
              arcs ->
                  Arrays.stream(part.reduction.lift(arcs))
                      .forEach(arc -> plan[net.head(arc)] = arc));
    }
    if (Arrays.stream(plan).allMatch(arc -> arc >= 0)) {
      credited(Search::planBy).offer(plan);
    }
    credited(Search::boundBy).bound(bound);
  }
}
