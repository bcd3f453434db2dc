package org.deltaplan.lab.search;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;

/**
 * Turns a search's find into a witness: as small as it can be made, and then solved.
 *
 * @param exact the solver of the optimum
 * @param limits they give the seed and the clock, and may cancel it
 */
public record Finish(Arena arena, Crew crew, Solver exact, Limits limits) {
  private static final double LEAST_SECONDS_TO_SOLVE = 2;
  private static final double MOST_SECONDS_TO_SOLVE = 10;

  /**
   * The simplest find that it reaches whose score is wanted, measured against the optimum if that
   * is proven in time.
   *
   * @param finds at least one is wanted
   * @param anyTrick whether to search again among graphs with fewer versions, where another trick
   *     may do as well that no small step leads to
   * @param evaluations for each step; {@code Long.MAX_VALUE} if only the time counts
   */
  public Find witness(
      List<Find> finds,
      Predicate<Score> wanted,
      boolean anyTrick,
      long evaluations,
      double seconds) {
    Effort whole = new Effort(Long.MAX_VALUE, seconds, limits);
    Find smallest =
        finds.stream()
            .filter(find -> wanted.test(find.score()))
            .min(Comparator.comparingInt(Find::versions))
            .orElseThrow();
    Find find = shrunk(smallest, wanted, evaluations, 0.7 * seconds);
    boolean counted = evaluations < Long.MAX_VALUE;
    while (anyTrick
        && arena.space().fixedShape().isEmpty()
        && find.versions() > 2
        && whole.secondsLeft() > 0
        && !limits.cancelled()) {
      GraphSearch fewer = new GraphSearch(arena, find.versions() - 1, crew, limits, wanted);
      fewer.run(counted ? evaluations / 2 : evaluations, whole.secondsLeft() / 3, better -> {});
      Find other = fewer.enough();
      if (other == null) {
        break;
      }
      find = shrunk(other, wanted, evaluations, whole.secondsLeft() / 2);
    }
    return solved(find, whole, counted);
  }

  private Find shrunk(Find find, Predicate<Score> wanted, long evaluations, double seconds) {
    return crew.run(
        runner ->
            new Shrinker(arena, runner, find, wanted, new Effort(evaluations, seconds, limits))
                .shrunk(limits.seed()));
  }

  private Find solved(Find find, Effort whole, boolean repeatable) {
    if (!arena.judge().usesPlan()) {
      return find;
    }
    double seconds =
        Math.max(LEAST_SECONDS_TO_SOLVE, Math.min(MOST_SECONDS_TO_SOLVE, whole.secondsLeft()));
    Limits solving = limits.withSeconds(seconds).withThreads(1);

    return find.against(
        References.best(find.instance(), find.score().result(), exact, solving, repeatable));
  }
}
