package org.deltaplan.solve;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Traces a frontier by solving at one storage budget after another, from the largest down. With a
 * step of 0, each budget is one below what the last plan uses, so an exact solver that finishes
 * every search finds every efficient plan.
 */
final class BudgetWalk {
  private static final double COARSE_STEP = 0.05;
  private static final int MOST_VERSIONS_TRACED_IN_FULL = 50;
  private static final double SECONDS_PER_ARC = 1e-3;

  private final Sweep sweep;
  private final Search whole;
  private final Solver solver;
  private final boolean exact;
  private final long least;
  private final long largest;

  /** From each budget that was searched to the storage that its plan uses. */
  private final TreeMap<Long, Long> used = new TreeMap<>();

  /** The budgets whose search was cut short. */
  private final TreeSet<Long> unfinished = new TreeSet<>();

  BudgetWalk(Sweep sweep, Solver solver) {
    this.sweep = sweep;
    this.solver = solver;
    whole = sweep.scope();
    exact = solver.guarantee(whole.problem().kind()).equals(Guarantee.EXACT);
    Network net = whole.network();
    least = Arborescence.ofStorage(net).total();
    largest =
        Math.min(whole.problem().budget(), Trees.costs(net, ShortestPaths.plan(net)).storage());
  }

  /** Says why the frontier is incomplete, or gives null. Throws {@link Stop} when time is up. */
  @Nullable String run() {
    boolean small = whole.network().versions() <= MOST_VERSIONS_TRACED_IN_FULL;
    double step = whole.limits().epsilon().orElse(small ? 0 : COARSE_STEP);
    // The coarse pass goes first, so that running out of time leaves no end of the curve bare.
    double first = Math.max(Math.max(step, COARSE_STEP), exact ? affordableStep() : 0);
    // Only a solver that improves with time is held to a share of it.
    boolean leftGaps = pass(first, exact);
    if (step < first) {
      leftGaps = pass(step, exact);
    }
    if (exact && !unfinished.isEmpty()) {
      used.keySet().removeAll(unfinished);
      unfinished.clear();
      leftGaps = pass(step, false);
    }
    if (!unfinished.isEmpty()) {
      whole.check();
      return "the search at a storage of "
          + Numbers.grouped(unfinished.last())
          + " did not finish.";
    }
    return exact && leftGaps && whole.limits().epsilon().isEmpty()
        ? "on more than "
            + MOST_VERSIONS_TRACED_IN_FULL
            + " versions the budgets are 5% apart. An epsilon of 0 finds the plans between them."
        : null;
  }

  /** The step that leaves each budget about the time that a useful bound takes. */
  private double affordableStep() {
    double budgets = Math.max(2, whole.secondsLeft() / (whole.network().arcs() * SECONDS_PER_ARC));
    return Math.expm1(Math.log((largest + 1.0) / (least + 1.0)) / budgets);
  }

  /** Says whether it stepped over a budget that no plan answers. */
  private boolean pass(double step, boolean sharesTime) {
    boolean leftGaps = false;
    long budget = largest;
    while (budget >= least) {
      whole.check();
      Map.Entry<Long, Long> known = used.ceilingEntry(budget);
      long storage =
          known != null && known.getValue() <= budget
              ? known.getValue()
              : searchAt(budget, sharesTime ? share(budget, step) : whole.secondsLeft());
      long next = step == 0 ? storage - 1 : Math.min(storage - 1, (long) (budget / (1 + step)));
      budget = storage > least ? Math.max(least, next) : -1;
      leftGaps |= budget >= least && budget < storage - 1;
    }
    return leftGaps;
  }

  /** The time that is left, divided among the budgets from this one down. */
  private double share(long budget, double step) {
    double below =
        Math.log((budget + 1.0) / (least + 1.0)) / Math.log1p(Math.max(step, COARSE_STEP));
    return whole.secondsLeft() / (1 + below);
  }

  /** Returns the storage that the plan uses; with no plan, a coarse step below the budget. */
  private long searchAt(long budget, double seconds) {
    Search search =
        Subsearch.separate(whole, whole.network(), new Problem(whole.problem().kind(), budget))
            .within(seconds);
    sweep.bestWithin(budget).ifPresent(search::offer);
    if (exact) {
      sweep.boundAt(budget).ifPresent(search::bound);
    }
    if (!finishes(search)) {
      unfinished.add(budget);
    }
    if (search.lower() > 0 || search.closed()) {
      sweep.prove(budget, search.lower(), search.proof());
    }
    Optional<int[]> best = search.best();
    best.ifPresent(sweep::offer);
    long storage =
        best.map(arcs -> Math.min(budget, Trees.costs(whole.network(), arcs).storage()))
            .orElse(budget - Numbers.scale(budget, COARSE_STEP));
    used.put(budget, storage);
    return storage;
  }

  /**
   * Our exact solvers must prove their plan. A plug-in need not report bounds, so it is believed.
   */
  private boolean finishes(Search search) {
    try {
      solver.search(search);
    } catch (Stop stop) {
      if (stop.fault() != Fault.TIMEOUT) {
        throw stop;
      }
      return search.closed();
    }
    boolean unproven = exact && (Solvers.isBuiltIn(solver) || search.best().isEmpty());
    return search.closed() || (!search.over() && !unproven);
  }
}
