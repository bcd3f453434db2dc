package org.deltaplan.solve;

import java.math.BigDecimal;
import java.util.Optional;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * One run of an {@link Algorithm}: its input, its clock, and the place to report plans and bounds.
 * It may be used from several threads.
 */
public final class Task {
  private final Search search;
  private final double epsilon;
  private final double slack;
  private volatile boolean toldToStop;

  /** A plan may use (1 + slack) times the budget. */
  Task(Search search, double epsilon, double slack) {
    this.search = search;
    this.epsilon = epsilon;
    this.slack = slack;
  }

  public VersionGraph graph() {
    return search.graph();
  }

  public Problem problem() {
    return search.problem();
  }

  /**
   * The seed, the number of threads and the other settings. {@link Limits#overspend} is 1 here,
   * since it says how the returned plan is judged, and must not change what the algorithm does.
   */
  public Limits limits() {
    return search.limits().overspend() == 1 ? search.limits() : search.limits().withOverspend(1);
  }

  /** The user's ε, or else the algorithm's {@link Solver#defaultEpsilon}. */
  public double epsilon() {
    return epsilon;
  }

  /**
   * The best plan so far. Before the first offer, it is the one that the user starts from, if any.
   */
  public Optional<Plan> best() {
    return search.best().map(arcs -> Plan.ofArcs(search.network(), arcs));
  }

  /** A plan's costs, whatever the budget; {@link InvalidPlanException} if it is not valid. */
  public Costs costs(Plan plan) {
    return Checker.check(graph(), plan);
  }

  /**
   * Reports a plan, and says whether it is within the budget. The best of those that are is kept.
   * One that is not valid throws {@link InvalidPlanException}.
   */
  public boolean offer(Plan plan) {
    return offerWithin(plan, costs(plan), slack);
  }

  private boolean offerWithin(Plan plan, Costs costs, double allowed) {
    boolean fits = problem().allows(costs) || problem().relaxed(allowed).allows(costs);
    if (fits) {
      search.offerWithin(plan.arcs(graph()), allowed);
    }
    return fits;
  }

  /**
   * Claims that no plan within the budget has a smaller objective. The run is {@code optimal} if a
   * plan meets the claim. An audit tests it, and no ratio rests on it.
   */
  public void bound(long objective) {
    search.bound(objective);
  }

  /**
   * Reports a lower bound that may be fractional, such as the value of a relaxation. It becomes the
   * result's {@code claimedBound}, and never makes the run {@code optimal}. An audit tests it.
   */
  public void claimBound(double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidPlanException("its bound is " + value + ", not a finite number.");
    }
    search.claimBound(new ClaimedBound(BigDecimal.valueOf(value)));
  }

  public double secondsLeft() {
    return search.secondsLeft();
  }

  /** Whether to return: the time is up, the user has cancelled, or a plan has met the bound. */
  public boolean over() {
    if (search.over()) {
      toldToStop = true;
    }
    return toldToStop;
  }

  /** Takes the returned plan. A run that was cut short says so, and is not held to a guarantee. */
  void finish(@Nullable Plan last) {
    Problem exceeded = last == null ? null : offerLast(last);
    if (toldToStop) {
      search.check();
    }
    if (last != null
        && exceeded != null
        && CheckedRun.whyInfeasible(search.network(), problem()) == null) {
      Checker.check(graph(), last, exceeded);
    }
  }

  /** Null if the plan is taken; else the problem with the most that it was allowed to spend. */
  private @Nullable Problem offerLast(Plan last) {
    Costs costs = costs(last);
    double allowed = search.slackForAnswer(costs, slack);
    return offerWithin(last, costs, allowed) ? null : problem().relaxed(allowed);
  }
}
