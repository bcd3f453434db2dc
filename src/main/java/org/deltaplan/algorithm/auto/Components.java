package org.deltaplan.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;
import org.deltaplan.solve.certificate.Proof;

/**
 * BMR on each component by itself: the budget ties none to another. The many small and narrow ones
 * are bundled for the dynamic program, unless each needs a certificate.
 */
final class Components {
  /** One or more components, with a search of their own. */
  private record Part(Subnetwork subnetwork, Search search) {}

  /** Components up to this width are bundled. A wider one could hold up its whole bundle. */
  private static final int BUNDLED_WIDTH = 2;

  /** More bundles keep more threads busy, and each has the cost of a schedule's methods. */
  private static final int BUNDLES = 4;

  private final Search whole;
  private final Subnetwork usable;
  private final List<Part> parts = new ArrayList<>();
  private long due = System.nanoTime();

  /** The search must have a plan. */
  Components(Search whole) {
    this.whole = whole;
    usable = Subnetwork.within(whole.network(), whole.problem().budget());
    Network net = usable.network();
    Partition partition = whole.certifying() ? Partition.weak(net) : bundled(net);
    int[] plan = usable.project(whole.best().orElseThrow());
    for (int p = 0; p < partition.count(); p++) {
      int[] members = partition.members(p);
      Subnetwork part = Subnetwork.component(net, members);
      Search search = Subsearch.separate(whole, part.network(), whole.problem());
      WarmStart.extremes(search);
      int[] own = new int[members.length];
      for (int arc = 0; arc < part.network().arcs(); arc++) {
        int origin = part.origin(arc);
        own[part.network().head(arc)] += plan[net.head(origin)] == origin ? arc : 0;
      }
      search.by(whole.planBy()).offerIfFits(own);
      parts.add(new Part(part, search));
    }
    publish();
  }

  private static Partition bundled(Network net) {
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
    return new Partition(net.versions(), v -> label[components.of(v)]);
  }

  List<Search> open() {
    return parts.stream().map(Part::search).filter(search -> !search.closed()).toList();
  }

  private Search credited(Function<Search, String> method) {
    return whole.by(
        parts.stream()
            .map(part -> method.apply(part.search))
            .distinct()
            .collect(Collectors.joining(" + ")));
  }

  /** Publishes, so long as that takes a small part of the time. */
  synchronized void publishIfDue() {
    long start = System.nanoTime();
    if (start - due >= 0) {
      publish();
      due = start + 20 * (System.nanoTime() - start);
    }
  }

  /** Reports the parts' plans and bounds as one, credited to all the methods behind them. */
  synchronized void publish() {
    Network net = usable.network();
    int[] plan = new int[net.versions()];
    long bound = 0;
    List<Proof.Part> proofs = new ArrayList<>();
    for (Part part : parts) {
      Proof proof = part.search.proof();
      Proof.Part tree = proof == null ? null : proof.parts().get(0);
      bound = Numbers.add(bound, tree == null ? part.search.lower() : tree.bound());
      if (tree != null) {
        proofs.add(tree.in(part.subnetwork::origin).in(usable::origin));
      }
      for (int arc : part.subnetwork.lift(part.search.best().orElseThrow())) {
        plan[net.head(arc)] = arc;
      }
    }
    credited(Search::planBy).offer(usable.lift(plan));
    credited(Search::boundBy)
        .prove(
            bound,
            new Proof(Math.min(whole.problem().budget(), Network.MAX_TOTAL), List.of(), proofs));
  }
}
