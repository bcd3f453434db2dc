package org.deltaplan.solve;

import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.algorithm.exhaustive.Exhaustive;
import org.deltaplan.algorithm.external.ExternalSolver;
import org.deltaplan.algorithm.greedy.LocalMoveGreedy;
import org.deltaplan.algorithm.greedy.MinRetrieval;
import org.deltaplan.algorithm.greedy.MinStorage;
import org.deltaplan.algorithm.greedy.ModifiedPrim;
import org.deltaplan.algorithm.mip.Mip;
import org.deltaplan.algorithm.mip.PaperMip;
import org.deltaplan.algorithm.policy.Last;
import org.deltaplan.algorithm.policy.Policy;
import org.deltaplan.algorithm.tree.TreeBmr;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.Fptas;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;

/** The catalogue. A solver listed here is offered by every command and run by the shared suite. */
public final class Solvers {
  private static final List<Solver> ALL =
      List.of(
          new Auto(),
          new Mip(),
          new PaperMip(),
          new Exhaustive(),
          new MinStorage(),
          new MinRetrieval(),
          LocalMoveGreedy.materialising(),
          LocalMoveGreedy.overAllArcs(),
          new ModifiedPrim(),
          new TreeBmr(),
          new TreeMsr(),
          new Fptas(),
          new TreewidthDp(),
          new Last(),
          Policy.gitPack(),
          Policy.mercurial(),
          Policy.subversion());

  private Solvers() {}

  public static List<Solver> all() {
    return ALL;
  }

  /** Throws {@link InputException} unless the solver takes this problem. */
  public static void requireSolves(Solver solver, Problem.Kind kind) {
    if (!solver.problems().contains(kind)) {
      throw new InputException(
          solver.name()
              + " does not solve "
              + kind
              + ". It solves "
              + solver.problems().stream()
                  .sorted()
                  .map(Object::toString)
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  /** The solver of this name, or for {@code exec:COMMAND} one that runs that program. */
  public static Solver named(String name) {
    if (name.startsWith(ExternalSolver.PREFIX)) {
      return new ExternalSolver(name);
    }
    return ALL.stream()
        .filter(solver -> solver.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown algorithm '"
                        + name
                        + "'. Use one of "
                        + ALL.stream().map(Solver::name).collect(Collectors.joining(", "))
                        + ", or exec:COMMAND."));
  }
}
