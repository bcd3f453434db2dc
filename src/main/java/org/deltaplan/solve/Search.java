package org.deltaplan.solve;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm works in: a network, a problem and a clock, and the place to report plans and
 * bounds. The status follows from those reports. Views of one search (a time slice, a presolved
 * network) share its best plan and bound, and may be used from several threads. {@link Subsearch}
 * makes those on other networks.
 */
public final class Search {
  private final VersionGraph input;
  private final Network net;
  private final Problem problem;
  private final Limits limits;
  private final Deadline clock;
  private final BestKnown known;
  private final String method;
  private final ReducedNetwork reduced;

  private Search(
      VersionGraph input,
      ReducedNetwork reduced,
      Problem problem,
      Limits limits,
      Deadline clock,
      BestKnown known,
      String method) {
    this.input = input;
    this.reduced = reduced;
    net = reduced.net();
    this.problem = problem;
    this.limits = limits;
    this.clock = clock;
    this.known = known;
    this.method = method;
  }

  static Search start(
      VersionGraph input,
      Network net,
      Problem problem,
      Limits limits,
      Deadline clock,
      BestKnown known,
      String method) {
    return new Search(input, ReducedNetwork.none(net), problem, limits, clock, known, method);
  }

  /** The user's graph. A search of a presolved network or of a part has none. */
  public VersionGraph graph() {
    if (net != input.network()) {
      throw new IllegalStateException("an Algorithm runs on a whole graph only");
    }
    return input;
  }

  public Network network() {
    return net;
  }

  public Problem problem() {
    return problem;
  }

  public Limits limits() {
    return limits;
  }

  /** Reports that an integer program of this formulation is run. The result names it. */
  public void runsModel(String name) {
    known.runsModel(name);
  }

  /** Reports a plan. One that is over the budget is a defect. */
  public void offer(int[] arcs) {
    offerWithin(arcs, 0);
  }

  /** Reports a plan that may use up to (1 + slack) times the budget. */
  public void offerWithin(int[] arcs, double slack) {
    Costs costs = Trees.costs(net, arcs);
    if (!problem.allows(costs) && !problem.relaxed(slack).allows(costs)) {
      throw new InvalidPlanException(
          "the plan uses "
              + Numbers.grouped(problem.spent(costs))
              + ", over the budget of "
              + Numbers.grouped(problem.budget())
              + ".");
    }
    keep(arcs, costs, problem.allows(costs) ? 0 : slack);
  }

  /**
   * The slack for the final answer of a user's algorithm: its own, or what {@link Limits#overspend}
   * allows if that is more. An infinite allowance gives the least slack that covers the costs. No
   * slack stretches a budget of 0.
   */
  public double slackForAnswer(Costs costs, double own) {
    if (problem.allows(costs) || problem.budget() == 0) {
      return 0;
    }
    return Double.isFinite(limits.overspend())
        ? Math.max(own, Numbers.excess(limits.overspend()))
        : Numbers.leastStretch(problem.budget(), problem.spent(costs));
  }

  /** Reports a plan if it is within the budget, and says whether it is. */
  public boolean offerIfFits(int[] arcs) {
    Costs costs = Trees.costs(net, arcs);
    if (problem.allows(costs)) {
      keep(arcs, costs, 0);
    }
    return problem.allows(costs);
  }

  private void keep(int[] arcs, Costs costs, double slack) {
    known.offer(() -> reduced.lift(arcs), costs, slack, method);
  }

  /** Reports the word of a user's program on the whole graph, from which nothing is derived. */
  public void claimBound(ClaimedBound bound) {
    known.claim(bound);
  }

  /** Reports a proof that no plan of this network within the budget has a smaller objective. */
  public void bound(long value) {
    if (!certifying()) {
      known.bound(reduced.liftBound(value), method, null);
    }
  }

  /** The same with a certificate, which is kept if one is wanted. */
  public void prove(long value, @Nullable Proof proof) {
    if (certifying() && proof != null) {
      known.bound(reduced.liftBound(value), method, reduced.lift(proof));
    } else {
      bound(value);
    }
  }

  /** Whether a certificate is wanted. Then no other bound counts. */
  public boolean certifying() {
    return limits.proofLimits() != null;
  }

  /** Whether a certificate can hold so much after the steps of presolve. If not, that is noted. */
  public boolean hasRoomFor(ProofSize size) {
    Set<ProofSize.Limit> reached = limits.proofLimits();
    ProofSize all = reduced.stepsSize().plus(size);
    if (reached == null || all.share() <= 1) {
      return true;
    }
    reached.add(all.nearest());
    return false;
  }

  /** The certificate of the best bound, if one is wanted. */
  public @Nullable Proof proof() {
    return known.proof();
  }

  /** Reports a proof that this network has no plan within the budget. */
  public void infeasible() {
    bound(Long.MAX_VALUE);
  }

  /** The best plan's objective, or {@code Long.MAX_VALUE}. */
  public long upper() {
    return known.upper();
  }

  /** The best bound, or 0. It is above {@link Network#MAX_TOTAL} once infeasibility is proven. */
  public long lower() {
    return known.lower();
  }

  /** The largest objective that would be an improvement. */
  public long ceiling() {
    return Math.min(known.ceiling(), reduced.validUpTo());
  }

  /**
   * The best plan. In a presolved view it is the nearest plan that the network still has, which may
   * be worse, or over the budget.
   */
  public Optional<int[]> best() {
    return Optional.ofNullable(known.best()).map(this::project);
  }

  private int[] project(BestKnown.Entry plan) {
    return known.isStart(plan)
        ? reduced.reroute(input.network(), plan.arcs(), problem)
        : reduced.project(plan.arcs());
  }

  /** The method that found the best plan; this view's own if there is none. */
  public String planBy() {
    return Optional.ofNullable(known.best()).map(BestKnown.Entry::method).orElse(method);
  }

  /** The same for the best bound. */
  public String boundBy() {
    return Objects.requireNonNullElse(known.boundBy(), method);
  }

  /** Whether the best plan is credited to this view's method. */
  public boolean hasBestPlan() {
    return method.equals(planBy());
  }

  /** Whether the best bound is credited to this view's method. */
  public boolean hasBestBound() {
    return method.equals(known.boundBy());
  }

  /** The objective that a deciding search asks about, or -1. */
  public long goal() {
    return known.goal();
  }

  /** The gap at which the search closes. That of a subproblem is 0. */
  public double gap() {
    return known.gap();
  }

  public double secondsLeft() {
    return clock.secondsLeft();
  }

  /** Whether the answer is known, to the gap that was asked for. */
  public boolean closed() {
    return known.closed();
  }

  /** Whether to stop: the answer is known, time is up, or the user has cancelled. */
  public boolean over() {
    return closed() || clock.expired();
  }

  /** Throws {@link Stop} if the search is {@link #over}. */
  public void check() {
    if (over()) {
      throw new Stop(
          Fault.TIMEOUT, limits.cancelled() ? "interrupted." : "stopped at the time limit.");
    }
  }

  /** A view whose reports are credited to the named method. */
  public Search by(String name) {
    return new Search(input, reduced, problem, limits, clock, known, name);
  }

  /** A view with other settings. Its clock stays as it is. */
  public Search with(Limits other) {
    return new Search(input, reduced, problem, other, clock, known, method);
  }

  /** A view that is over after at most this long. */
  public Search within(double seconds) {
    return new Search(input, reduced, problem, limits, clock.within(seconds), known, method);
  }

  /** A view that is also over once the supplier says true. */
  public Search until(BooleanSupplier reason) {
    return new Search(input, reduced, problem, limits, clock.until(reason), known, method);
  }

  /**
   * Runs a step that may be cut short by {@link Stop} or for lack of memory, and says whether it
   * ran to its end.
   */
  public boolean attempt(Consumer<Search> step) {
    try {
      check();
      step.accept(this);
      return true;
    } catch (Stop | OutOfMemoryError stop) {
      return false;
    }
  }

  ReducedNetwork reduced() {
    return reduced;
  }

  /** A view on a smaller network. */
  Search on(ReducedNetwork smaller) {
    return new Search(input, smaller, problem, limits, clock, known, method);
  }

  /** A search with reports of its own, which ends when this one is over. */
  Search beside(Network other, Problem subproblem, BestKnown own) {
    return start(input, other, subproblem, limits, clock.until(known::closed), own, method);
  }
}
