package org.deltaplan.algorithm.auto.bound.sum.line;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.sum.line.PlanMixture.Column;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.BranchingTree;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.branch.Split;
import org.deltaplan.algorithm.auto.branch.Splits;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.algorithm.treewidth.path.Line;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;

/**
 * Column generation for MSR and BSR on paths. At any multipliers of the budget and the counts, one
 * pass finds the cheapest plan, and so a bound. That is the rule for lines of docs/proofs.md.
 */
public final class LineRelaxation implements Relaxation {
  /**
   * A node's passes end once the bound is within this share of the gap from the mixture. Less gives
   * fewer and slower nodes.
   */
  private static final double CLOSE = 1e-3;

  /** A plan is priced this far towards the best multipliers so far, which damps their swings. */
  private static final double SMOOTHING = 0.5;

  /** A node whose bound has not closed in by then is split all the same. */
  private static final int MOST_PASSES = 400;

  /** For the next node. More save passes there, and make its program slower. */
  private static final int PLANS_KEPT = 40;

  /** While the mixture breaks a row, the penalty grows from the first, in gaps, to the last. */
  private static final double FIRST_PENALTY = 30;

  private static final double LAST_PENALTY = 1e9;

  private final Search search;
  private final Line line;
  private final LineBound exact;

  /** What a round starts from: some plans, and the price on the budget. */
  private List<Column> plans;

  private double price;
  private double penalty = FIRST_PENALTY;
  private List<ArcCount> counts = List.of();
  private final BitSet excluded = new BitSet();

  /** The plans of the last mixture, with their shares. */
  private Map<Column, Double> used = Map.of();

  private LineRelaxation(Search search, Line line) {
    this.search = search;
    this.line = line;
    exact = new LineBound(line, search.problem());
    Column smallest = column(Arborescence.ofStorage(line.net).arcs());
    Column quickest = column(ShortestPaths.plan(line.net));
    Column best = column(search.best().orElseThrow());
    plans = List.of(smallest, quickest, best);
    long spare = search.problem().budget() - Math.min(smallest.spent(), quickest.spent());
    price = (best.objective() + 1.0) / (spare + 1.0);
  }

  private LineRelaxation(LineRelaxation other) {
    search = other.search;
    line = other.line;
    exact = other.exact;
    plans = other.plans;
    price = other.price;
  }

  /** A tree on this relaxation, if the network is made of paths. The search must have a plan. */
  public static Optional<BranchingTree> tree(Search search) {
    return Line.of(search.network())
        .map(
            line ->
                new BranchingTree(search, () -> new LineRelaxation(search, line), line.version));
  }

  @Override
  public Relaxation fork() {
    return new LineRelaxation(this);
  }

  @Override
  public long footprint() {
    return plans.size() * (line.net.arcs() / 8L);
  }

  @Override
  public ProofSize leafSize() {
    return ProofSize.ofLeaf(line.net, counts.size(), 0, true);
  }

  @Override
  public void impose(List<ArcCount> limits) {
    counts = limits;
    limits.forEach(count -> count.exclude(line.net, excluded));
  }

  @Override
  public boolean allows(int arc) {
    return !excluded.get(arc);
  }

  /** A round solves the mixture to the end, so no node stalls. */
  @Override
  public Stalling.Patience patience(boolean fresh) {
    return new Stalling.Patience(1, 1);
  }

  @Override
  public Round round(long bound, int threads) {
    Optional<Proof.Leaf> alone = plans.stream().filter(this::isAlone).findFirst().map(this::worth);
    if (alone.isPresent() && alone.get().bound() > search.ceiling()) {
      return new Round(alone.get(), null, false);
    }
    PlanMixture mixture =
        new PlanMixture(
            search, counts, Math.max(1, search.ceiling() + 1.0 - bound), price, penalty);
    plans.forEach(mixture::add);
    double[] multipliers = generate(mixture);
    price = multipliers[0] > 0 && !mixture.breaksRows() ? multipliers[0] : price;
    plans = mixture.promising(PLANS_KEPT + counts.size());
    used = mixture.used();
    penalty *= FIRST_PENALTY;
    Proof.Leaf leaf = exact.leaf(counts, multipliers);
    return mixture.breaksRows() && penalty < LAST_PENALTY
        ? new Round(leaf, null, true)
        : new Round(leaf, new Stalling.Progress((double) leaf.bound(), 0, 0), false);
  }

  /** Each plan that a pass finds has been offered. */
  @Override
  public void suggest() {}

  @Override
  public Solution solution(long bound, double gap) {
    double[] share = new double[line.net.arcs()];
    used.forEach((plan, part) -> plan.arcs().stream().forEach(arc -> share[arc] += part));
    return new Solution(share, 1e-9, line.net::materialises, line.net::storage, true, null);
  }

  /**
   * Where floating point takes the mixture for one plan, that plan is set apart from all others.
   */
  @Override
  public Optional<Split> lastResort(Splits splits) {
    return used.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(heaviest -> new Split(heaviest.getKey().arcs(), line.version.length - 1))
        .filter(split -> split.isOpen(counts));
  }

  private boolean isAlone(Column plan) {
    ArcCount last = counts.isEmpty() ? null : counts.get(counts.size() - 1);
    return last != null
        && last.limit == line.version.length
        && last.atLeast
        && last.arcs.equals(plan.arcs());
  }

  /** If a node holds just this plan, multipliers that are large enough show what it is worth. */
  private Proof.Leaf worth(Column plan) {
    long budget = search.problem().budget();
    double[] multipliers = new double[1 + counts.size()];
    multipliers[0] = plan.spent() > budget ? 2.0 * search.upper() / (plan.spent() - budget) : 0;
    multipliers[counts.size()] = 2 * (search.upper() + multipliers[0] * budget);
    return exact.leaf(counts, multipliers);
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

  /** Adds plans until none would improve the mixture, and returns the best multipliers. */
  private double[] generate(PlanMixture mixture) {
    double[] best = new double[1 + counts.size()];
    double bound = Double.NEGATIVE_INFINITY;
    double smoothing = 0;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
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
      Column plan = column(cheapest(multipliers));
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

  private int[] cheapest(double[] multipliers) {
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
