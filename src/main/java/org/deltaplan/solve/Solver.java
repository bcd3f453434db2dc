package org.deltaplan.solve;

import java.util.Optional;
import java.util.Set;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;

/**
 * An algorithm. An implementation declares what it is and writes {@link #search}; callers use
 * {@link #solve} and {@link #frontier}, which pass every plan through the checker.
 */
public interface Solver {
  String name();

  /** One line for the catalogue. */
  String summary();

  Set<Problem.Kind> problems();

  /** The same, where finding out takes time: a program is started and asked, within the limits. */
  default Set<Problem.Kind> problems(Limits limits) {
    return problems();
  }

  /** What is promised for one of its problems, given enough time. */
  default Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.NONE;
  }

  /** The ε used when the limits name none. */
  default double defaultEpsilon() {
    return 0;
  }

  /** Reports plans and bounds to the search, whose problem is one of {@link #problems()}. */
  void search(Search search);

  /**
   * Reports plans along the trade-off. By default it searches at one storage budget after another.
   */
  default void trace(Sweep sweep) {
    sweep.walk(this);
  }

  /**
   * Another of this algorithm that shares no state with this one, such as a new process of a
   * program; empty if there is no way to make one. A search runs one on each thread, and replays
   * its find on a further one. It closes those that are {@link AutoCloseable}.
   */
  default Optional<Solver> fresh() {
    return Solvers.isBuiltIn(this) ? Optional.of(this) : Optional.empty();
  }

  /** Runs on one problem. A defect or a crash in the algorithm comes back as the result's fault. */
  default Result solve(VersionGraph graph, Problem problem, Limits limits) {
    return CheckedRun.solve(this, graph, problem, limits);
  }

  /** The trade-off for {@code MSR} (sum of retrieval) or {@code MMR} (maximum), up to a storage. */
  default Frontier frontier(VersionGraph graph, Problem.Kind kind, long upTo, Limits limits) {
    return CheckedRun.frontier(
        this, graph, new Problem(kind, upTo), limits, (storage, proof) -> {});
  }
}
