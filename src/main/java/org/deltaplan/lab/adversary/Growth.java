package org.deltaplan.lab.adversary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Traces an algorithm's worst ratio against the number of versions and the largest cost. There is
 * one search for each pair of the two. It starts from the finds with the next fewer versions and
 * with the next smaller cost. Every find of any search counts for every pair that it is within, so
 * a ratio rises only on a graph that needs the wider limit.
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
  /** How many finds a search takes over from each narrower one. */
  private static final int STARTS = 20;

  /** What was found among graphs of at most so many versions, with costs of at most so much. */
  public record Point(int versions, long maxCost, Adversary.Finding finding) {
    private boolean holds(VersionGraph graph) {
      return graph.versions() <= versions && GraphSpace.largestCost(graph) <= maxCost;
    }
  }

  public Growth {
    versions = List.copyOf(versions);
    costs = List.copyOf(costs);
    evaluations = List.copyOf(evaluations);
    requireRising("numbers of versions", versions);
    requireRising("largest costs", costs);
    Stream.of(solver, against)
        .filter(Objects::nonNull)
        .forEach(each -> Solvers.requireSolves(each, kind));
    versions.forEach(Sizes::require);
    graphs.space().requireWithin(versions.get(0));
    costs.forEach(most -> GraphSpace.requireCosts(graphs.minCost(), most));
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
    List<Cell> cells = new ArrayList<>();
    List<Trial> witnesses = new ArrayList<>();
    try (Crew crew = new Crew(limits, adversary(versions.get(0), costs.get(0)).solvers())) {
      search(crew, limits, progress, cells);
      cells.stream()
          .map(cell -> cell.point.finding.worst())
          .filter(Objects::nonNull)
          .forEach(witnesses::add);
      for (Cell cell : cells) {
        // A wider search may have come across a worse graph within this point's limits.
        Point point = cell.point;
        List<Find> within =
            cells.stream()
                .flatMap(other -> other.finds.stream())
                .filter(
                    find -> find.score().defect() == null && point.holds(find.instance().graph()))
                .sorted(Comparator.comparingDouble(find -> -find.height()))
                .toList();
        Trial known = worstAt(point, witnesses);
        if (!within.isEmpty() && (known == null || within.get(0).score().ratio() > known.ratio())) {
          Limits brief = limits.withSeconds((1 - Hunt.SEARCH_SHARE) * limits.timeLimit());
          Stream.ofNullable(hunt(point.versions, point.maxCost, crew, brief).witness(within, false))
              .forEach(witnesses::add);
        }
      }
    }
    return cells.stream()
        .map(Cell::point)
        .map(
            point ->
                hasDefect(point.finding)
                    ? point
                    : new Point(
                        point.versions,
                        point.maxCost,
                        point.finding.with(worstAt(point, witnesses))))
        .toList();
  }

  /** A point with the witness of its own search, and that search's best finds. */
  private record Cell(Point point, List<Find> finds) {}

  private void search(Crew crew, Limits limits, Consumer<String> progress, List<Cell> cells) {
    for (int most : versions) {
      for (long maxCost : costs) {
        progress.accept(most + " versions, costs up to " + maxCost);
        Hunt hunt = hunt(most, maxCost, crew, limits.withSeed(limits.seed() + cells.size()));
        List<Candidate> starts =
            Stream.of(most > versions.get(0) ? costs.size() : 0, maxCost > costs.get(0) ? 1 : 0)
                .filter(back -> back > 0)
                .flatMap(back -> cells.get(cells.size() - back).finds.stream().limit(STARTS))
                .flatMap(
                    find ->
                        Stream.ofNullable(
                            Candidate.of(hunt.arena.space(), find.candidate().draft())))
                .toList();
        List<Find> finds = hunt.search(starts, false, find -> {});
        Adversary.Finding finding = hunt.finding(hunt.witness(finds, false));
        cells.add(new Cell(new Point(most, maxCost, finding), finds));
        if (limits.cancelled() || hasDefect(finding)) {
          return;
        }
      }
    }
  }

  /** Of two equal ratios, the one on the smaller graph counts. */
  private static @Nullable Trial worstAt(Point point, List<Trial> witnesses) {
    return witnesses.stream()
        .filter(trial -> trial.defect() == null && point.holds(trial.instance().graph()))
        .sorted(Comparator.comparingInt(trial -> trial.instance().graph().versions()))
        .reduce((worst, next) -> worst.atLeast(next) ? worst : next)
        .orElse(null);
  }

  private Hunt hunt(int most, long maxCost, Crew crew, Limits limits) {
    long count = evaluations.get(evaluations.size() == 1 ? 0 : versions.indexOf(most));
    return new Hunt(adversary(most, maxCost), crew, count, Double.POSITIVE_INFINITY, limits);
  }

  private Adversary adversary(int most, long maxCost) {
    return new Adversary(solver, against, kind, graphs.withCosts(graphs.minCost(), maxCost), most);
  }

  private static boolean hasDefect(Adversary.Finding finding) {
    Trial worst = finding.worst();
    return worst != null && worst.defect() != null;
  }
}
