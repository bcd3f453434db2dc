package org.deltaplan.algorithm.auto.bound.sum.line;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.ArcCount;
import org.deltaplan.algorithm.auto.bound.BranchingTree;
import org.deltaplan.algorithm.auto.bound.Choice;
import org.deltaplan.algorithm.auto.bound.Split;
import org.deltaplan.algorithm.auto.bound.sum.line.PlanMixture.Column;
import org.deltaplan.algorithm.treewidth.path.Line;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Branch and price for MSR and BSR on paths. At any multipliers of the budget and the counts, one
 * pass finds the cheapest plan, and so a bound. That is the rule for lines of docs/proofs.md.
 */
public final class LineSearch {
  /** What a node starts from: its parent's plans, and the price on the budget there. */
  private record Start(List<Column> plans, double price) {}

  /**
   * A node's rounds end once the bound is within this share of the gap from the mixture. Less gives
   * fewer and slower nodes.
   */
  private static final double CLOSE = 1e-3;

  /** A plan is priced this far towards the best multipliers so far, which damps their swings. */
  private static final double SMOOTHING = 0.5;

  /** A node whose bound has not closed in by then is split all the same. */
  private static final int MOST_ROUNDS = 400;

  /** For the next node. More save passes there, and make its program slower. */
  private static final int PLANS_KEPT = 40;

  /** While the mixture breaks a row, the penalty grows from the first, in gaps, to the last. */
  private static final double FIRST_PENALTY = 30;

  private static final double LAST_PENALTY = 1e9;

  private final Search search;
  private final Line line;
  private final LineBound exact;
  private final BranchingTree<Start> tree;

  private LineSearch(Search search, Line line) {
    this.search = search;
    this.line = line;
    exact = new LineBound(line, search.problem());
    tree = new BranchingTree<>(search, this::first, line.version);
  }

  /** Empty if the network is not made of paths. The search must have a plan. */
  public static Optional<LineSearch> of(Search search) {
    return Line.of(search.network()).map(line -> new LineSearch(search, line));
  }

  /** One thread's work: each step bounds a node, and splits it. */
  public Steps worker() {
    return new Steps() {
      @Override
      public boolean step() {
        tree.take().ifPresent(LineSearch.this::solve);
        return !tree.isDone();
      }

      @Override
      public boolean isReady() {
        return tree.hasNews();
      }
    };
  }

  private Start first() {
    Column smallest = column(Arborescence.ofStorage(line.net).arcs());
    Column quickest = column(ShortestPaths.plan(line.net));
    Column best = column(search.best().orElseThrow());
    long spare = search.problem().budget() - Math.min(smallest.spent(), quickest.spent());
    return new Start(List.of(smallest, quickest, best), (best.objective() + 1.0) / (spare + 1.0));
  }

  private Column column(int[] plan) {
    Costs costs = Trees.costs(line.net, plan);
    Problem problem = search.problem();
    if (problem.allows(costs) && problem.objective(costs) < search.upper()) {
      search.offer(plan);
    }
    BitSet arcs = new BitSet();
    Arrays.stream(plan).forEach(arcs::set);
    return new Column(arcs, problem.objective(costs), problem.spent(costs));
  }

  private void solve(BranchingTree.Node<Start> node) {
    List<ArcCount> counts = node.counts == null ? List.of() : node.counts.fromRoot();
    Start start = node.start.get();
    start.plans.forEach(plan -> closeIfAlone(node, counts, plan));
    PlanMixture mixture;
    double penalty = FIRST_PENALTY;
    do {
      double gap = Math.max(1, search.ceiling() + 1.0 - node.bound);
      mixture = new PlanMixture(search, counts, gap, start.price, penalty);
      start.plans.forEach(mixture::add);
      double[] multipliers = generate(mixture, counts);
      tree.raise(node, exact.leaf(counts, multipliers));
      double price = multipliers[0] > 0 && !mixture.breaksRows() ? multipliers[0] : start.price;
      start = new Start(mixture.promising(PLANS_KEPT + counts.size()), price);
      penalty *= FIRST_PENALTY;
    } while (isOpen(node) && mixture.breaksRows() && penalty < LAST_PENALTY);
    Optional<Split> split =
        isOpen(node) ? new LineSplits(line, mixture.used()).best(counts) : Optional.empty();
    if (split.isEmpty() || !tree.hasRoomForAnother(exact.size(split.get(), counts))) {
      tree.settle(node);
      return;
    }
    Start next = start;
    tree.remember(node, () -> next, next.plans.size() * (line.net.arcs() / 8L));
    tree.split(node, new Choice(split.get(), (double) node.bound, (double) node.bound));
  }

  /** If a node holds just this plan, multipliers that are large enough show what it is worth. */
  private void closeIfAlone(BranchingTree.Node<Start> node, List<ArcCount> counts, Column plan) {
    ArcCount last = node.counts;
    if (last != null
        && last.limit == line.version.length
        && last.atLeast
        && last.arcs.equals(plan.arcs())) {
      long budget = search.problem().budget();
      double[] multipliers = new double[1 + counts.size()];
      multipliers[0] = plan.spent() > budget ? 2.0 * search.upper() / (plan.spent() - budget) : 0;
      multipliers[counts.size()] = 2 * (search.upper() + multipliers[0] * budget);
      tree.raise(node, exact.leaf(counts, multipliers));
    }
  }

  private boolean isOpen(BranchingTree.Node<Start> node) {
    return node.bound <= search.ceiling();
  }

  /** Adds plans until none would improve the mixture, and returns the best multipliers. */
  private double[] generate(PlanMixture mixture, List<ArcCount> counts) {
    double[] best = new double[1 + counts.size()];
    double bound = Double.NEGATIVE_INFINITY;
    double smoothing = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      search.check();
      double value = mixture.solve();
      double gap = search.ceiling() - value;
      if (bound > search.ceiling() + 0.5 || value - bound < Math.max(0.1, CLOSE * gap)) {
        break;
      }
      double[] multipliers = mixture.multipliers();
      for (int i = 0; i < multipliers.length; i++) {
        multipliers[i] += smoothing * (best[i] - multipliers[i]);
      }
      Column plan = column(cheapest(counts, multipliers));
      double priced = mixture.priced(plan, multipliers);
      best = priced > bound ? multipliers : best;
      bound = Math.max(bound, priced);
      boolean added = mixture.add(plan);
      if (!added && smoothing == 0) {
        break;
      }
      smoothing = added ? SMOOTHING : 0;
    }
    mixture.solve();
    return best;
  }

  private int[] cheapest(List<ArcCount> counts, double[] multipliers) {
    boolean msr = search.problem().kind().budgetsStorage();
    double onStorage = msr ? multipliers[0] : 1;
    double[] cost = new double[line.net.arcs()];
    for (int i = 0; i < counts.size(); i++) {
      double signed = counts.get(i).atLeast ? -multipliers[1 + i] : multipliers[1 + i];
      if (signed != 0) {
        counts.get(i).arcs.stream().forEach(arc -> cost[arc] += signed);
      }
    }
    return PricedLine.cheapest(
        line, msr ? 1 : multipliers[0], arc -> cost[arc] + onStorage * line.net.storage(arc));
  }
}
