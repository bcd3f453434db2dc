package org.deltaplan.lab.adversary;

import static org.deltaplan.model.Numbers.grouped;

import java.util.List;
import java.util.stream.LongStream;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/** Makes the first candidates of a search from a user's graph. */
public final class StartGraph {
  private static final double SECONDS_TO_SOLVE = 1;

  /** Besides the user's, so many budgets are tried, each half as far above the least. */
  private static final int BUDGETS = 5;

  private StartGraph() {}

  /**
   * The graph with its best plan at the budget, and then at others along its trade-off.
   *
   * @throws InputException if the graph is not within the class, or no plan fits the budget
   */
  public static List<Candidate> candidates(
      VersionGraph graph, @Nullable Long budget, Adversary search, long most, Limits limits) {
    GraphSpace space = search.graphs().space();
    int versions = Math.min(search.versions(), Sizes.MAX_VERSIONS);
    if (graph.versions() > versions) {
      throw refusal(
          "has "
              + grouped(graph.versions())
              + " versions, and may have at most "
              + grouped(versions));
    }
    space
        .against(graph)
        .ifPresent(
            fault -> {
              throw refusal(fault);
            });
    long least = References.leastSpent(graph.network(), search.kind());
    if (budget != null && budget < least) {
      throw refusal(
          "has no plan within the budget of " + grouped(budget) + ": it needs " + grouped(least));
    }
    long room = References.ampleBudget(graph.network(), search.kind()) - least;
    Limits solving =
        limits.withSeconds(Math.min(SECONDS_TO_SOLVE, limits.timeLimit() / 30)).withThreads(1);
    return LongStream.concat(
            budget == null ? LongStream.empty() : LongStream.of(budget),
            LongStream.rangeClosed(1, BUDGETS).map(halvings -> least + (room >> halvings)))
        .distinct()
        .limit(Math.max(1, most))
        .mapToObj(each -> References.frugal(graph, new Problem(search.kind(), each), limits.seed()))
        .map(
            frugal ->
                References.best(
                    frugal,
                    null,
                    References.other(search.solver()),
                    solving,
                    most < Long.MAX_VALUE))
        .map(instance -> Candidate.withNames(space, instance))
        .toList();
  }

  private static InputException refusal(String fault) {
    return new InputException("the start graph " + fault + ".");
  }
}
