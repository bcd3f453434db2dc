package org.deltaplan.lab.adversary;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Traces an algorithm's worst ratio against the number of versions and the largest cost. There is
 * one search for each pair of the two. It starts from the finds with the next fewer versions and
 * with the next smaller cost, so no ratio falls along either.
 *
 * @param graphs the class, whose own largest cost is not used
 * @param versions rising
 * @param costs rising
 * @param evaluations for each search: one number, or one for each number of versions
 */
public record Growth(
    Solver solver,
    @Nullable Solver against,
    Problem.Kind kind,
    GraphClass graphs,
    List<Integer> versions,
    List<Long> costs,
    List<Long> evaluations) {

  /** What was found among graphs of at most so many versions, with costs of at most so much. */
  public record Point(int versions, long maxCost, Adversary.Finding finding) {}

  public Growth {
    versions = List.copyOf(versions);
    costs = List.copyOf(costs);
    evaluations = List.copyOf(evaluations);
    requireRising("numbers of versions", versions);
    requireRising("largest costs", costs);
    Stream.of(solver, against)
        .filter(Objects::nonNull)
        .forEach(each -> Solvers.requireSolves(each, kind));
    versions.forEach(HillClimber::requireVersions);
    costs.forEach(graphs::withMaxCost);
    if ((evaluations.size() != 1 && evaluations.size() != versions.size())
        || evaluations.stream().anyMatch(count -> count < 1)) {
      throw new InputException(
          "give one number of evaluations, or one for each of the "
              + versions.size()
              + " numbers of versions, and each above 0.");
    }
  }

  private static <T extends Comparable<T>> void requireRising(String what, List<T> values) {
    if (values.isEmpty()
        || IntStream.range(1, values.size())
            .anyMatch(i -> values.get(i - 1).compareTo(values.get(i)) >= 0)) {
      throw new InputException("the " + what + " must rise, and are " + values + ".");
    }
  }

  /**
   * The points, by versions and then by cost. They end early if the limits cancel, or if a run
   * shows a defect.
   *
   * @param limits their time is for each search
   * @param progress told which search is next
   */
  public List<Point> trace(Limits limits, Consumer<String> progress) {
    List<Point> points = new ArrayList<>();
    for (int v = 0; v < versions.size(); v++) {
      for (int c = 0; c < costs.size(); c++) {
        progress.accept(versions.get(v) + " versions, costs up to " + costs.get(c));
        List<Trial> starts = new ArrayList<>();
        if (v > 0) {
          addFind(starts, points.get(points.size() - costs.size()));
        }
        if (c > 0) {
          addFind(starts, points.get(points.size() - 1));
        }
        Adversary.Finding finding =
            new Adversary(solver, against, kind, graphs.withMaxCost(costs.get(c)), versions.get(v))
                .resume(
                    starts,
                    evaluations.get(evaluations.size() == 1 ? 0 : v),
                    limits.withSeed(limits.seed() + points.size()));
        points.add(new Point(versions.get(v), costs.get(c), finding));
        Trial worst = finding.worst();
        if (limits.cancelled() || (worst != null && worst.defect() != null)) {
          return points;
        }
      }
    }
    return points;
  }

  private static void addFind(List<Trial> finds, Point point) {
    Trial worst = point.finding.worst();
    if (worst != null) {
      finds.add(worst);
    }
  }
}
