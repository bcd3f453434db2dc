package org.deltaplan.solve;

import java.util.function.Supplier;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/** The best plan and the best bound of one problem, shared by all that work on it. */
final class BestKnown {
  /** A plan in the arcs of the search's own network. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Entry(int[] arcs, Costs costs, double slack, String method) {}

  private final Problem problem;
  private final double gap;
  private final Limits.Listener listener;
  private final long goal;
  private volatile @Nullable Entry best;
  private volatile long upper = Long.MAX_VALUE;
  private volatile long lower;
  private volatile @Nullable String boundBy;
  private volatile boolean closed;
  private boolean frozen;
  private @Nullable Proof proof;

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
      changed();
    }
  }

  synchronized void bound(long value, String method, @Nullable Proof reason) {
    if (!frozen && (value > lower || boundBy == null)) {
      proof = reason;
      lower = Math.max(lower, value);
      boundBy = method;
      changed();
    }
  }

  /** Ends the search for any thread that is still at work, and says whether it had closed. */
  synchronized boolean freeze() {
    boolean answered = closed;
    frozen = true;
    closed = true;
    return answered;
  }

  private void changed() {
    boolean proven = boundBy != null && upper <= (gap == 0 ? lower : Numbers.stretch(lower, gap));
    closed =
        lower > Network.MAX_TOTAL
            || (best != null && proven)
            || (goal >= 0 && (upper <= goal || lower > goal));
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
