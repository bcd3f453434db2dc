package org.deltaplan.solve.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.deltaplan.solve.Hints;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bounds MSR or BSR on a graph of any shape, by branching on {@link FlowRelaxation}, best bound
 * first. Floating point only chooses what to try: every node's bound is a {@link Certificate}.
 */
public final class FlowBound {

  private record Branch(Count count, int least, int most, @Nullable Branch earlier) {}

  private record Node(long bound, double estimate, @Nullable Branch branches) {}

  private static final int ROUNDS_AT_ROOT = 150;
  private static final int ROUNDS_BELOW = 25;
  private static final int PROBES_WITHOUT_GAIN = 8;

  private final Search search;
  private final FlowRelaxation relaxation;
  private final Hints hints;
  private final Splits splits;
  private final Map<BitSet, Count> counts = new HashMap<>();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingLong(Node::bound).thenComparingDouble(Node::estimate));
  private @Nullable Branch imposed;
  private int nodes;

  private FlowBound(Search search, FlowRelaxation relaxation, Hints hints) {
    this.search = search;
    this.relaxation = relaxation;
    this.hints = hints;
    splits = new Splits(search.network(), relaxation.entries);
  }

  /**
   * Runs until branching no longer helps, or {@code patient} says false between two nodes. The
   * search must have a plan.
   *
   * @param tolerance about the share of the objective that coarsening the model may lose
   * @param size about the most flows, and arcs of the plan, that the model has whatever it loses
   */
  public static void run(
      Search search, double tolerance, int size, BooleanSupplier patient, Hints hints) {
    try (FlowRelaxation relaxation = new FlowRelaxation(search, tolerance, size)) {
      new FlowBound(search.by("flow relaxation"), relaxation, hints).explore(patient);
    }
  }

  private void explore(BooleanSupplier patient) {
    open.add(new Node(0, 0, null));
    while (!open.isEmpty()) {
      Node node = open.remove();
      report(node.bound);
      if (!patient.getAsBoolean() && node.branches != null) {
        return;
      }
      impose(node.branches);
      long bound = tighten(node);
      if (Boolean.getBoolean("dbg6") && (++nodes & (nodes - 1)) == 0)
        System.err.printf(
            "node %d open %d lb %.4f -> %.4f ub %d left %.1f%n",
            nodes,
            open.size(),
            node.bound / (double) search.upper(),
            bound / (double) search.upper(),
            search.upper(),
            search.secondsLeft());
      // A node that is dropped holds nothing better than the best plan; one that cannot split ends
      // it.
      if (bound <= search.ceiling() && !branch(node, bound) && !requeued(node, bound)) {
        return;
      }
    }
    search.bound(search.ceiling() + 1);
  }

  /**
   * A node that cannot be split waits its turn, since the others can still be raised to its bound.
   */
  private boolean requeued(Node node, long bound) {
    boolean waits = !open.isEmpty() && open.element().bound < bound;
    if (waits) {
      open.add(new Node(bound, bound, node.branches));
    }
    return waits;
  }

  /**
   * The bound is the least of the node in hand, the open nodes, and those dropped for the best
   * plan.
   */
  private void report(long bound) {
    search.bound(
        Math.min(
            Math.min(bound, search.ceiling() + 1), open.isEmpty() ? bound : open.element().bound));
  }

  private long tighten(Node node) {
    boolean root = node.branches == null;
    long bound = node.bound;
    int calm = 0;
    for (int rounds = 0;
        rounds < (root ? ROUNDS_AT_ROOT : ROUNDS_BELOW)
            && calm < (root ? 4 : 2)
            && bound <= search.ceiling();
        rounds++) {
      FlowRelaxation.Round round = relaxation.round().orElse(null);
      if (round == null) {
        break;
      }
      bound = Math.max(bound, round.bound());
      report(bound);
      double missing =
          round.shortfall() + (round.newArcs() ? Math.max(0, round.value() - bound) : 0);
      calm = missing < (root ? 0.02 : 0.05) * (search.upper() - bound) ? calm + 1 : 0;
      if (calm == 1 || (root && rounds % 8 == 7)) {
        hints.suggest(relaxation.rounded(), round.rate());
      }
    }
    return bound;
  }

  /** Tries the splits in the master as it is, and takes the one that raises both sides most. */
  private boolean branch(Node node, long bound) {
    double value = relaxation.probe();
    double floor = 1e-4 * (search.upper() - bound) + 1e-9;
    double bestScore = 0;
    List<Node> best = List.of();
    int fruitless = 0;
    for (Splits.Split split : splits.of(relaxation.shares())) {
      impose(node.branches);
      Count count = counts.computeIfAbsent(split.arcs(), Count::new);
      if (split.floor() < count.least || split.floor() >= count.most) {
        continue;
      }
      List<Node> children = new ArrayList<>();
      double score = 1;
      for (Branch side :
          List.of(
              new Branch(count, 0, split.floor(), node.branches),
              new Branch(count, split.floor() + 1, Integer.MAX_VALUE, node.branches))) {
        impose(side);
        double estimate = relaxation.probe();
        children.add(new Node(bound, estimate, side));
        score *= Math.max(floor, Math.min(estimate, (double) search.upper()) - value);
      }
      if (score > bestScore) {
        bestScore = score;
        best = children;
        fruitless = 0;
      } else if (++fruitless == PROBES_WITHOUT_GAIN) {
        break;
      }
    }
    return open.addAll(best);
  }

  private void impose(@Nullable Branch branches) {
    Set<Count> changed = new LinkedHashSet<>();
    for (Branch branch = imposed; branch != null; branch = branch.earlier) {
      branch.count.least = 0;
      branch.count.most = Integer.MAX_VALUE;
      changed.add(branch.count);
    }
    for (Branch branch = branches; branch != null; branch = branch.earlier) {
      branch.count.least = Math.max(branch.count.least, branch.least);
      branch.count.most = Math.min(branch.count.most, branch.most);
      changed.add(branch.count);
    }
    changed.forEach(relaxation::update);
    imposed = branches;
  }
}
