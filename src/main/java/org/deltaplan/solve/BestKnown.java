package org.deltaplan.solve;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** The best plan and the best bound of one problem, shared by all that work on it. */
final class BestKnown {
  /** A plan in the arcs of the search's own network. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and equal only to itself.
  record Entry(int[] arcs, Costs costs, double slack, String method) {
    /** The plan, if the checker finds the reported costs; else {@link InvalidPlanException}. */
    Plan checked(VersionGraph graph, Problem problem) {
      Plan plan = Plan.ofArcs(graph.network(), arcs);
      Costs found = Checker.check(graph, plan, slack == 0 ? problem : problem.relaxed(slack));
      if (!found.equals(costs)) {
        throw new InvalidPlanException(
            "the plan costs " + found + ", not the reported " + costs + ".");
      }
      return plan;
    }
  }

  /** The best plan and the best bound at one moment. There is a bound once it has a method. */
  record State(@Nullable Entry best, long lower, @Nullable String boundBy) {
    static final State NOTHING = new State(null, 0, null);

    @Nullable Long bound() {
      return boundBy == null ? null : lower;
    }

    /** What may be claimed, once the plan has passed the checker. */
    Status status(Problem problem) {
      if (best == null) {
        return Status.UNKNOWN;
      }
      if (!problem.allows(best.costs)) {
        return Status.RELAXED;
      }
      return boundBy != null && lower == problem.objective(best.costs)
          ? Status.OPTIMAL
          : Status.FEASIBLE;
    }
  }

  private final Problem problem;
  private final double gap;
  private final Limits.Listener listener;
  private final long goal;
  private volatile @Nullable Entry best;
  private volatile @Nullable Entry start;
  private volatile long upper = Long.MAX_VALUE;
  private volatile long lower;
  private volatile @Nullable String boundBy;
  private volatile boolean closed;
  private final Set<String> models = new LinkedHashSet<>();
  private boolean frozen;
  private @Nullable ClaimedBound claimed;
  private @Nullable Proof proof;
  private @Nullable Trace trace;

  /** With a goal of 0 or more, the only question is whether some plan's objective meets it. */
  BestKnown(Problem problem, double gap, long goal, Limits.Listener listener) {
    this.problem = problem;
    this.gap = gap;
    this.goal = goal;
    this.listener = listener;
  }

  /** Keeps the plan if it is better. Among equals, the one that spends less of the budget wins. */
  synchronized void offer(Supplier<int[]> arcs, Costs costs, double slack, String method) {
    Entry old = best;
    long objective = problem.objective(costs);
    if (frozen) {
      return;
    }
    if (old == null
        || objective < upper
        || (objective == upper && problem.spent(costs) < problem.spent(old.costs))) {
      best = new Entry(arcs.get(), costs, slack, method);
      upper = objective;
      changed(method);
    }
  }

  synchronized void bound(long value, String method, @Nullable Proof reason) {
    if (!frozen && (value > lower || boundBy == null)) {
      proof = reason;
      lower = Math.max(lower, value);
      boundBy = method;
      changed(method);
    }
  }

  synchronized void claim(ClaimedBound bound) {
    if (!frozen && (claimed == null || bound.compareTo(claimed) > 0)) {
      claimed = bound;
    }
  }

  synchronized @Nullable ClaimedBound claimed() {
    return claimed;
  }

  /** Ends the search for any thread that is still at work, and says whether it had closed. */
  synchronized boolean freeze() {
    boolean answered = closed;
    frozen = true;
    closed = true;
    return answered;
  }

  /** Takes the user's plan, before any other. */
  synchronized void startFrom(int[] arcs, Costs costs) {
    offer(() -> arcs, costs, 0, "start");
    start = best;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isStart(Entry plan) {
    return plan == start;
  }

  synchronized void runsModel(String name) {
    models.add(name);
  }

  /** The formulations that were run, in order and joined by +; null if none was. */
  synchronized @Nullable String models() {
    return models.isEmpty() ? null : String.join("+", models);
  }

  synchronized void recordIn(Trace value) {
    trace = value;
  }

  synchronized State state() {
    return new State(best, lower, boundBy);
  }

  private void changed(String method) {
    boolean proven = boundBy != null && upper <= (gap == 0 ? lower : Numbers.stretch(lower, gap));
    closed =
        lower > Network.MAX_TOTAL
            || (best != null && proven)
            || (goal >= 0 && (upper <= goal || lower > goal));
    if (trace != null) {
      trace.record(state(), method);
    }
    listener.improved(upper, lower);
  }

  @Nullable Entry best() {
    return best;
  }

  /** The certificate of the best bound, if it has one. */
  synchronized @Nullable Proof proof() {
    return proof;
  }

  long goal() {
    return goal;
  }

  double gap() {
    return gap;
  }

  long upper() {
    return upper;
  }

  long lower() {
    return lower;
  }

  /** The largest objective that is still of interest. */
  long ceiling() {
    return Math.min(upper - 1, goal >= 0 ? goal : Network.MAX_TOTAL);
  }

  @Nullable String boundBy() {
    return boundBy;
  }

  boolean closed() {
    return closed;
  }
}
