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
 * with the next smaller cost. Every graph that any search tries counts for every pair that it is
 * within, so a ratio rises only on a graph that needs the wider limit.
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
   * The points, by versions and then by cost. They end early, at a point that says so, if the
   * limits cancel or a run shows a defect.
   *
   * @param limits their time is for each search
   * @param progress told which search is next
   */
  public List<Point> trace(Limits limits, Consumer<String> progress) {
    WorstByClass finds = new WorstByClass(versions, costs);
    List<Point> searched = search(limits, progress, finds);
    // Widest first, since a shrunk graph may fall into a narrower class.
    for (int i = searched.size() - 1; i >= 0; i--) {
      Point point = searched.get(i);
      Trial own = point.finding.worst();
      Trial find = finds.at(point);
      if (find != null && (own == null || !own.atLeast(find))) {
        adversary(point.versions, point.maxCost)
            .shrink(find, evaluationsAt(point.versions), limits, finds::add);
      }
    }
    return searched.stream()
        .map(
            point ->
                hasDefect(point.finding)
                    ? point
                    : new Point(point.versions, point.maxCost, point.finding.with(finds.at(point))))
        .toList();
  }

  /** Each point with the find of its own search. */
  private List<Point> search(Limits limits, Consumer<String> progress, WorstByClass finds) {
    List<Point> points = new ArrayList<>();
    for (int most : versions) {
      for (long maxCost : costs) {
        progress.accept(most + " versions, costs up to " + maxCost);
        List<Trial> starts = new ArrayList<>();
        if (most > versions.get(0)) {
          addFind(starts, points.get(points.size() - costs.size()));
        }
        if (maxCost > costs.get(0)) {
          addFind(starts, points.get(points.size() - 1));
        }
        Adversary.Finding finding =
            adversary(most, maxCost)
                .resume(
                    starts,
                    evaluationsAt(most),
                    limits.withSeed(limits.seed() + points.size()),
                    finds::add);
        points.add(new Point(most, maxCost, finding));
        if (finding.completeness() == Completeness.INTERRUPTED || hasDefect(finding)) {
          return points;
        }
      }
    }
    return points;
  }

  private Adversary adversary(int most, long maxCost) {
    return new Adversary(solver, against, kind, graphs.withMaxCost(maxCost), most);
  }

  private long evaluationsAt(int most) {
    return evaluations.get(evaluations.size() == 1 ? 0 : versions.indexOf(most));
  }

  private static boolean hasDefect(Adversary.Finding finding) {
    Trial worst = finding.worst();
    return worst != null && worst.defect() != null;
  }

  private static void addFind(List<Trial> finds, Point point) {
    Trial worst = point.finding.worst();
    if (worst != null) {
      finds.add(worst);
    }
  }
}
