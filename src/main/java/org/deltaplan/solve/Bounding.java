package org.deltaplan.solve;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** A built-in algorithm that gives lower bounds, although it has no {@link Guarantee}. */
public interface Bounding {
  /** Any bound at all. */
  OptionalLong ANY = OptionalLong.of(Long.MAX_VALUE);

  /** No run reports a higher bound than this. Empty if none reports a bound. */
  OptionalLong highestBound(VersionGraph graph, Problem problem, double epsilon);

  /**
   * The same for the algorithm that a stored result names. One with a guarantee gives bounds on its
   * class of graphs. A program's bound is only a claimed one, and a plug-in can report any.
   *
   * @param epsilon that of the run; empty for the algorithm's default
   */
  static OptionalLong highestBound(
      String algorithm, VersionGraph graph, Problem problem, OptionalDouble epsilon) {
    if (!Solvers.isBuiltIn(algorithm)) {
      boolean program =
          Catalogue.standard().factories().stream()
              .anyMatch(factory -> algorithm.startsWith(factory.prefix()));
      return program ? OptionalLong.empty() : ANY;
    }
    Solver solver = Solvers.named(algorithm);
    if (solver instanceof Bounding bounding) {
      return bounding.highestBound(graph, problem, epsilon.orElse(solver.defaultEpsilon()));
    }
    Guarantee guarantee = solver.guarantee(problem.kind());
    boolean covered =
        guarantee.graphs() == Guarantee.Graphs.ALL || Neighbours.isForest(graph.network());
    return guarantee.promise() != Guarantee.Promise.NONE && covered ? ANY : OptionalLong.empty();
  }
}
