package org.deltaplan.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;

/** What an algorithm traces a frontier in: a range of storage, and the place to report plans. */
public final class Sweep {
  private static final double COARSE_STEP = 0.05;
  private static final int MOST_VERSIONS_TRACED_IN_FULL = 50;

  private static final double SECONDS_PER_ARC = 1e-3;

  private final Search whole;
  private final long least;
  private final long largest;
  private final TreeMap<Long, BestKnown.Entry> plans = new TreeMap<>();
  private final TreeMap<Long, Long> bounds = new TreeMap<>();

  Sweep(Search whole) {
    this.whole = whole.with(new OtherBudgets(whole.network()).sharedIn(whole.limits()));
    Network net = whole.network();
    least = Arborescence.ofStorage(net).total();
    largest =
        Math.min(whole.problem().budget(), Trees.costs(net, ShortestPaths.plan(net)).storage());
  }

  /** The network and the clock, with MSR or MMR at the largest storage of interest. */
  public Search scope() {
    return whole;
  }

  /** Reports a plan, which is kept if it is in range and no other is as good in both costs. */
  public synchronized void offer(int[] arcs) {
    Costs costs = Trees.costs(whole.network(), arcs);
    long retrieval = whole.problem().objective(costs);
    if (whole.problem().allows(costs) && retrieval < retrievalAt(costs.storage())) {
      plans
          .tailMap(costs.storage())
          .values()
          .removeIf(entry -> whole.problem().objective(entry.costs()) >= retrieval);
      plans.put(costs.storage(), new BestKnown.Entry(arcs.clone(), costs, 0, ""));
    }
  }

  /** Reports a proof that no plan within this storage has less retrieval. */
  public synchronized void bound(long storage, long retrieval) {
    bounds.merge(storage, retrieval, Math::max);
  }

  private long retrievalAt(long storage) {
    Map.Entry<Long, BestKnown.Entry> entry = plans.floorEntry(storage);
    return entry == null ? Long.MAX_VALUE : whole.problem().objective(entry.getValue().costs());
  }

  /**
   * Searches at storage budgets that fall by a factor of 1 + ε, skipping those that a plan already
   * answers. Without an ε the step is 5%, and a small graph then has every gap filled.
   */
  public void walk(Solver solver) {
    boolean small = whole.network().versions() <= MOST_VERSIONS_TRACED_IN_FULL;
    double step = whole.limits().epsilon().orElse(small ? 0 : COARSE_STEP);
    TreeMap<Long, Long> answered = new TreeMap<>();
    // The coarse pass goes first, so that running out of time leaves no end of the curve bare.
    double first = Math.max(Math.max(step, COARSE_STEP), isAnytime(solver) ? affordableStep() : 0);
    pass(solver, first, answered);
    if (step < first) {
      pass(solver, step, answered);
    }
  }

  /** Only a solver that improves with time is held to its share of it. */
  private boolean isAnytime(Solver solver) {
    return solver.guarantee(whole.problem().kind()).equals(Guarantee.EXACT);
  }

  /** The step that leaves each budget about the time that a useful bound takes. */
  private double affordableStep() {
    double budgets = Math.max(2, whole.secondsLeft() / (whole.network().arcs() * SECONDS_PER_ARC));
    return Math.expm1(Math.log((largest + 1.0) / (least + 1.0)) / budgets);
  }

  private void pass(Solver solver, double step, NavigableMap<Long, Long> answered) {
    long budget = largest;
    while (budget >= least) {
      whole.check();
      Map.Entry<Long, Long> known = answered.ceilingEntry(budget);
      long used;
      if (known != null && known.getValue() <= budget) {
        used = known.getValue();
      } else {
        double steps =
            1 + Math.log((budget + 1.0) / (least + 1.0)) / Math.log1p(Math.max(step, COARSE_STEP));
        used = searchAt(solver, budget, whole.secondsLeft() / steps);
        answered.put(budget, used);
      }
      long next = step == 0 ? used - 1 : Math.min(used - 1, (long) (budget / (1 + step)));
      budget = used > least ? Math.max(least, next) : -1;
    }
  }

  /**
   * Searches at one budget, and returns the storage that the plan uses; with no plan, a coarse step
   * less.
   */
  private long searchAt(Solver solver, long budget, double seconds) {
    Search search = whole.side(whole.network(), new Problem(whole.problem().kind(), budget));
    Map.Entry<Long, BestKnown.Entry> start = plans.floorEntry(budget);
    if (start != null) {
      search.offer(start.getValue().arcs());
    }
    if (isAnytime(solver)) {
      bounds.tailMap(budget).values().stream().max(Long::compare).ifPresent(search::bound);
    }
    try {
      solver.search(isAnytime(solver) ? search.within(seconds) : search);
    } catch (Stop stop) {
      if (stop.fault() != Fault.TIMEOUT) {
        throw stop;
      }
    }
    if (search.lower() > 0 || search.closed()) {
      bound(budget, search.lower());
    }
    Optional<int[]> best = search.best();
    best.ifPresent(this::offer);
    return best.map(arcs -> Trees.costs(whole.network(), arcs).storage())
        .orElse(budget - Numbers.scale(budget, COARSE_STEP));
  }

  synchronized Frontier checked(VersionGraph graph, boolean complete) {
    List<Frontier.Point> points = new ArrayList<>();
    for (BestKnown.Entry entry : plans.values()) {
      Plan plan = Plan.ofArcs(graph.network(), entry.arcs());
      Costs costs = Checker.check(graph, plan, whole.problem());
      points.add(new Frontier.Point(costs.storage(), whole.problem().objective(costs), plan));
    }
    List<Frontier.Bound> curve = new ArrayList<>();
    long strongest = -1;
    for (Map.Entry<Long, Long> bound : bounds.descendingMap().entrySet()) {
      if (bound.getValue() > retrievalAt(bound.getKey())) {
        throw new InvalidPlanException(
            "the bound at storage " + bound.getKey() + " is above a plan's retrieval.");
      }
      if (bound.getValue() > strongest) {
        strongest = bound.getValue();
        curve.add(new Frontier.Bound(bound.getKey(), strongest));
      }
    }
    Collections.reverse(curve);
    return new Frontier(points, curve, complete);
  }
}
