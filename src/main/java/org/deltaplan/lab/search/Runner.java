package org.deltaplan.lab.search;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Runs algorithms for one thread, each on a {@linkplain Solver#fresh copy} of its own. Unless it is
 * told otherwise it runs them on that very thread, and lets the {@link Crew} look out for a run
 * that does not return.
 */
public final class Runner implements AutoCloseable {
  private record Run(Limits limits, long start) {}

  private final Map<Solver, Solver> copies = Collections.synchronizedMap(new IdentityHashMap<>());
  private volatile boolean watched;
  private volatile @Nullable Run current;

  /** A watched runner holds each run to its time limit by itself, which costs a thread. */
  public Runner(boolean watched) {
    this.watched = watched;
  }

  /** Runs with the instance's seed. */
  public Result run(Solver solver, Instance instance, Limits limits) {
    Solver copy = copies.get(solver);
    if (copy == null) {
      copy = solver.fresh().orElse(solver);
      copies.put(solver, copy);
    }
    Limits seeded = limits.withSeed(instance.seed());
    current = watched ? null : new Run(limits, limits.clock().nanos());
    try {
      return copy.solve(
          instance.graph(), instance.problem(), watched ? seeded : seeded.unwatched());
    } finally {
      current = null;
    }
  }

  /** The run in hand, if it should have ended; else null. */
  @Nullable Object overdue() {
    Run run = current;
    return run != null
            && (run.limits.cancelled()
                || run.limits.clock().secondsSince(run.start) > run.limits.timeLimit())
        ? run
        : null;
  }

  void watch() {
    watched = true;
  }

  /** Ends the copies. A later run makes new ones. */
  @Override
  public void close() {
    IdentityHashMap<Solver, Solver> open = new IdentityHashMap<>();
    synchronized (copies) {
      copies.forEach(open::put);
      copies.clear();
    }
    open.forEach(Runner::close);
  }

  static boolean canCopy(Solver solver) {
    Optional<Solver> copy = solver.fresh();
    copy.ifPresent(unused -> close(solver, unused));
    return copy.isPresent();
  }

  @SuppressWarnings("ReferenceEquality")
  private static void close(Solver original, Solver copy) {
    if (copy != original && copy instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Exception e) {
        throw new IllegalStateException("cannot close a copy of " + original.name(), e);
      }
    }
  }
}
