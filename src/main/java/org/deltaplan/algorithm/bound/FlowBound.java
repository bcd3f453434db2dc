package org.deltaplan.algorithm.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.deltaplan.solve.PlanHints;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bounds MSR or BSR on a graph of any shape, by branching on {@link FlowRelaxation}, best bound
 * first. Floating point only chooses what to try: every node's bound is a {@link LagrangianBound}.
 */
public final class FlowBound {

  private record Branch(ArcCount count, int least, int most, @Nullable Branch earlier) {}

  private record Node(long bound, double estimate, @Nullable Branch branches) {}

  private static final int ROUNDS_AT_ROOT = 150;
  private static final int ROUNDS_BELOW = 25;
  private static final int PROBES_WITHOUT_GAIN = 8;

  private final Search search;
  private final FlowRelaxation relaxation;
  private final PlanHints hints;
  private final Branching splits;
  private final Map<BitSet, ArcCount> counts = new HashMap<>();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingLong(Node::bound).thenComparingDouble(Node::estimate));
  private @Nullable Branch imposed;

  /** Whether the model is new, and so needs more rounds. */
  private boolean fresh = true;

  private FlowBound(Search search, FlowRelaxation relaxation, PlanHints hints) {
    this.search = search;
    this.relaxation = relaxation;
    this.hints = hints;
    splits = new Branching(search.network(), relaxation::heavy);
  }

  /**
   * Runs until nothing more helps, refining the model whenever the gap stalls. The search must have
   * a plan.
   */
  public static void run(Search search, Coarseness start, PlanHints hints) {
    try (FlowRelaxation relaxation = new FlowRelaxation(search, start)) {
      new FlowBound(search.by("flow relaxation"), relaxation, hints).explore();
    }
  }

  /** Refines before any branching, for as long as that gains a good part of the gap. */
  private Node root() {
    Node root = new Node(0, 0, null);
    long gain;
    do {
      fresh = true;
      long bound = tighten(root);
      gain = bound - root.bound;
      root = new Node(bound, 0, null);
    } while (gain > Math.max(search.upper() / 200, (search.upper() - root.bound) / 3)
        && !search.closed()
        && relaxation.refine());
    return root;
  }

  private void explore() {
    open.add(root());
    StallDetector headway = new StallDetector(search);
    while (!open.isEmpty() && !search.closed()) {
      Node node = open.remove();
      impose(node.branches);
      long bound = tighten(node);
      boolean stuck = bound <= search.ceiling() && !branch(node, bound);
      // A node that cannot be split waits its turn, since the others can still be raised to its
      // bound.
      boolean blocking = stuck && (open.isEmpty() || bound <= open.element().bound);
      if (stuck) {
        open.add(new Node(bound, (double) bound, node.branches));
      }
      report(Long.MAX_VALUE);
      if (blocking || !headway.isMade()) {
        fresh = !search.closed() && relaxation.refine();
        headway = new StallDetector(search);
        if (blocking && !fresh) {
          return;
        }
      }
    }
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
    boolean root = fresh;
    fresh = false;
    long bound = node.bound;
    int calm = 0;
    long[] history = new long[root ? 4 : 2];
    for (int rounds = 0;
        rounds < (root ? ROUNDS_AT_ROOT : ROUNDS_BELOW) && calm < 2 && bound <= search.ceiling();
        rounds++) {
      FlowRelaxation.Round round = relaxation.round().orElse(null);
      if (round == null) {
        break;
      }
      bound = Math.max(bound, round.bound());
      report(bound);
      double gap = (double) (search.upper() - bound);
      // Doubt comes and goes with the master's ties, so a bound that stands still counts for more.
      boolean still =
          bound - history[rounds % history.length] < 0.03 * gap && rounds >= history.length;
      history[rounds % history.length] = bound;
      calm = round.doubt() < (still ? 0.5 : 0.05) * gap ? calm + 1 : 0;
      if (calm == 1 || (root && rounds % 8 == 7)) {
        hints.suggest(relaxation.rounded(), round.price());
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
    for (Branching.Split split : splits.of(relaxation.shares())) {
      impose(node.branches);
      ArcCount count = counts.computeIfAbsent(split.arcs(), ArcCount::new);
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
    Set<ArcCount> changed = new LinkedHashSet<>();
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
