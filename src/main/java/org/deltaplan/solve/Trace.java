package org.deltaplan.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * How a run went: each better plan and bound for the whole graph, with its time and its method.
 * Give it to {@link Limits#withTrace}, and read it during the run or after it. It holds the latest
 * run on its graph and problem, and is empty if that run ended with neither a plan nor a bound.
 */
public final class Trace {
  /**
   * What was known after one improvement.
   *
   * @param seconds since the run began
   * @param objective of the best plan, which has passed the checker; null until there is one
   * @param lowerBound null until there is one
   * @param status that of a run that ended here
   * @param method what found the better plan, or proved the better bound
   */
  public record Point(
      double seconds,
      @Nullable Long objective,
      @Nullable Long lowerBound,
      Status status,
      String method) {}

  /** A plan waits for its check, so that the run's time is not spent on it, until these add up. */
  private static final int MOST_UNCHECKED_VERSIONS = 1_000_000;

  private static final int MOST_POINTS = 100_000;

  private final VersionGraph graph;
  private final Problem problem;
  private final Deque<BestKnown.Entry> unchecked = new ArrayDeque<>();
  private List<Point> points = new ArrayList<>();
  private long began;
  private @Nullable String defect;

  public Trace(VersionGraph graph, Problem problem) {
    this.graph = graph;
    this.problem = problem;
  }

  /** The points so far, by rising time. Beyond 100,000 they are thinned out. */
  public synchronized List<Point> points() {
    checkDownTo(0);
    return defect == null ? List.copyOf(points) : List.of();
  }

  /**
   * At most so many of the points, spread evenly over a logarithmic scale of time. The first plan,
   * the first bound and the last point are among them, however few are asked for.
   */
  public synchronized List<Point> points(int most) {
    List<Point> all = points();
    if (all.size() <= most) {
      return all;
    }
    double first = logTime(all.get(0));
    double step = (logTime(all.get(all.size() - 1)) - first) / Math.max(1, most - 3);
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Point point = all.get(i);
      if (i == 0
          || i == all.size() - 1
          || (isComplete(point) && !isComplete(all.get(i - 1)))
          || (int) ((logTime(point) - first) / step)
              < (int) ((logTime(all.get(i + 1)) - first) / step)) {
        kept.add(point);
      }
    }
    return kept;
  }

  private static double logTime(Point point) {
    return Math.log(point.seconds + 1e-6);
  }

  private static boolean isComplete(Point point) {
    return point.objective != null && point.lowerBound != null;
  }

  boolean isOf(VersionGraph other, Problem posed) {
    return graph == other && problem.equals(posed);
  }

  synchronized void begin(long nanos) {
    began = nanos;
    points.clear();
    unchecked.clear();
    defect = null;
  }

  /** Takes the state of the search after a method has reported to it. */
  synchronized void record(BestKnown.State state, String method) {
    BestKnown.Entry best = state.best();
    Long objective = best == null ? null : problem.objective(best.costs());
    Point last = last();
    // Infeasibility is no number, but a relaxed plan may still follow it.
    Long bound = state.lower() > Network.MAX_TOTAL ? last.lowerBound : state.bound();
    Point point =
        new Point(
            Math.floorDiv(System.nanoTime() - began, 1000) / 1e6,
            objective,
            bound,
            state.status(problem),
            method);
    if (point.status == Status.FEASIBLE && objective != null && state.lower() > objective) {
      points.clear(); // The plan refutes a bound, and the run will be reported as invalid.
      return;
    }
    if (best != null && (!Objects.equals(objective, last.objective) || wasRelaxed(last, point))) {
      unchecked.add(best);
      checkDownTo(MOST_UNCHECKED_VERSIONS / graph.versions());
    }
    add(point);
  }

  private static boolean wasRelaxed(Point before, Point after) {
    return before.status == Status.RELAXED && after.status != Status.RELAXED;
  }

  private Point last() {
    return points.isEmpty()
        ? new Point(0, null, null, Status.UNKNOWN, "")
        : points.get(points.size() - 1);
  }

  private void add(Point point) {
    Point last = last();
    if (!Objects.equals(point.objective, last.objective)
        || !Objects.equals(point.lowerBound, last.lowerBound)
        || point.status != last.status) {
      points.add(point);
    }
    if (points.size() > MOST_POINTS) {
      points = new ArrayList<>(points(MOST_POINTS / 2));
    }
  }

  private void checkDownTo(int waiting) {
    while (unchecked.size() > waiting) {
      try {
        unchecked.remove().checked(graph, problem);
      } catch (InvalidPlanException e) {
        defect = e.getMessage();
      }
    }
  }

  /** Throws {@link InvalidPlanException} if some plan along the way fails its check. */
  synchronized void requireValid() {
    checkDownTo(0);
    if (defect != null) {
      throw new InvalidPlanException(defect);
    }
  }

  /** Internal: ends the trace on what the run finally claims. */
  public synchronized void end(VersionGraph solved, Result result) {
    if (!isOf(solved, result.problem())) {
      return;
    }
    if (!result.hasPlan() && result.lowerBound() == null) {
      points.clear();
    } else if (result.lowerBound() != null) {
      add(
          new Point(
              Math.max(last().seconds, Math.floor(result.seconds() * 1e6) / 1e6),
              result.hasPlan() ? result.objective() : null,
              result.lowerBound(),
              result.status(),
              Objects.requireNonNullElse(result.boundBy(), result.algorithm())));
    }
  }
}
