package org.deltaplan.lab.adversary;

import java.util.List;
import java.util.Objects;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Runs a find again on a {@linkplain Solver#fresh fresh copy} of its algorithm. A find that rests
 * on what the algorithm kept from other instances, or on coins that ignore the seed, does not
 * repeat.
 */
public final class Replay {
  /** An algorithm that tosses its own coins may well do the same once or twice. */
  private static final int RUNS = 20;

  private static final double SECONDS_FOR_MORE_RUNS = 1;

  private Replay() {}

  /**
   * The find as a trial that says whether it repeats.
   *
   * @param solvers those that the search ran
   * @param limits those of one run
   */
  public static Trial checked(Find find, List<Solver> solvers, Limits limits) {
    Instance found = find.instance();
    Instance named =
        new Instance(
            find.candidate().named(found.graph()), found.problem(), null, 0, false, found.seed());
    String other = null;
    for (Result result : new @Nullable Result[] {find.score().result(), find.score().rival()}) {
      if (result != null && other == null) {
        Solver solver =
            solvers.stream()
                .filter(each -> each.name().equals(result.algorithm()))
                .findFirst()
                .orElse(solvers.get(0));
        other = difference(solver, named, result, limits);
      }
    }
    return Trial.of(find, other);
  }

  private static @Nullable String difference(
      Solver solver, Instance instance, Result found, Limits limits) {
    // What the user interrupted must still be replayed before it is shown.
    Limits whole = limits.withCancel(() -> false);
    Effort effort =
        new Effort(Solvers.isBuiltIn(solver.name()) ? 1 : RUNS, SECONDS_FOR_MORE_RUNS, whole);
    try (Runner runner = new Runner(true)) {
      while (effort.spend()) {
        Result again = runner.run(solver, instance, whole);
        if (!outcome(again).equals(outcome(found))
            || !Objects.equals(again.lowerBound(), found.lowerBound())) {
          return "in the search "
              + solver.name()
              + " gave "
              + outcome(found)
              + ", and a fresh copy gives "
              + outcome(again)
              + ".";
        }
      }
    }
    return null;
  }

  private static String outcome(Result result) {
    return plan(result)
        + (result.claimedBound() == null ? "" : " and the bound " + result.claimedBound());
  }

  private static String plan(Result result) {
    Costs costs = result.costs();
    if (costs == null) {
      return result.fault() == null ? "no plan" : "the fault '" + result.fault() + "'";
    }
    return "a plan of "
        + Numbers.grouped(result.objective())
        + (result.problem().allows(costs)
            ? ""
            : " that spends " + Numbers.grouped(result.problem().spent(costs)));
  }
}
