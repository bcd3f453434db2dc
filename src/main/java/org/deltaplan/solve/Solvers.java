package org.deltaplan.solve;

import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;

/** The algorithms on the class path, by name. {@link Catalogue} adds those of other jars. */
public final class Solvers {
  private Solvers() {}

  public static List<Solver> all() {
    return Catalogue.standard().all();
  }

  /** The solver of this name, or for {@code exec:COMMAND} one that runs that program. */
  public static Solver named(String name) {
    return Catalogue.standard().named(name);
  }

  /**
   * Whether this is one of deltaplan's own algorithms. Only their bounds are trusted: the bound of
   * any other is its own claim, on which no ratio may rest.
   */
  public static boolean isBuiltIn(Solver solver) {
    return !isPlugIn(solver)
        && !solver.getClass().getName().startsWith("org.deltaplan.algorithm.external.");
  }

  /** Whether this is a user's Java class. A user's program is neither that nor built in. */
  public static boolean isPlugIn(Solver solver) {
    return solver.getClass().getClassLoader() != Solver.class.getClassLoader()
        || !solver.getClass().getName().startsWith("org.deltaplan.algorithm.");
  }

  /** The same for the name in a stored result. No plug-in can take a built-in name. */
  public static boolean isBuiltIn(String name) {
    return Catalogue.standard().withVariants().stream()
        .anyMatch(solver -> solver.name().equals(name) && isBuiltIn(solver));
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
}
