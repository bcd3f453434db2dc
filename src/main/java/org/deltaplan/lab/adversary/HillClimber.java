package org.deltaplan.lab.adversary;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the worst trial that a judge can be made to report: hill climbing over graphs, with
 * restarts. The budget is not searched blindly. It follows the efficient plans, where the optimum
 * has just become affordable.
 */
public final class HillClimber {
  public static final int MAX_VERSIONS = 40;

  /**
   * Half of the restarts of a search with a solver have at most so many versions, and are quick.
   */
  private static final int SMALL = 6;

  /** A climb ends after this many graphs without a gain of 2%. */
  private static final int PATIENCE = 300;

  private final GraphClass graphs;
  private final Reference reference;
  private final int versions;
  private final Trial.Judge judge;
  private final Random random;
  private final GraphMutator mutator;
  private final Deque<Trial> starts = new ArrayDeque<>();
  private @Nullable Trial worst;
  private @Nullable MatrixGraph origin;

  public HillClimber(
      GraphClass graphs, Reference reference, int versions, long seed, Trial.Judge judge) {
    requireVersions(versions);
    this.graphs = graphs;
    this.reference = reference;
    this.versions = versions;
    this.judge = judge;
    random = new Random(new SplittableRandom(seed).nextLong());
    mutator = new GraphMutator(graphs, random);
  }

  static void requireVersions(int versions) {
    if (versions < 2 || versions > MAX_VERSIONS) {
      throw new InputException(
          "the number of versions is "
              + versions
              + ", and must be from 2 to "
              + MAX_VERSIONS
              + ": every graph is solved to a proven optimum.");
    }
  }

  /**
   * Takes over the find of a search in a narrower class. It is also tried with its costs
   * multiplied, which leaves room to make its small costs smaller still beside the others.
   */
  void adopt(Trial find, Effort effort) {
    worst = find.atLeast(worst) ? find : worst;
    MatrixGraph matrix = find.instance().matrix();
    long factor = graphs.maxCost() / Math.max(1, matrix.largestCost());
    LongUnaryOperator scaled = cost -> cost * factor;
    long budget = Numbers.multiply(find.instance().problem().budget(), factor);
    starts.add(find);
    if (factor > 1) {
      reference
          .optima(matrix.mapped(scaled, scaled))
          .map(
              graph ->
                  worstOf(
                      graph,
                      new LinkedHashSet<>(List.of(budget, Numbers.add(budget, factor - 1))),
                      effort))
          .ifPresent(starts::add);
    }
  }

  /**
   * Makes every climb start from this graph or next to it. The graph is tried at the budget, if
   * there is one, and then all along its trade-off.
   */
  void startFrom(MatrixGraph graph, @Nullable Long budget, Effort effort, double target) {
    origin = graph;
    Optima optima = reference.optima(graph).orElseThrow();
    Trial given = budget == null ? null : worstOf(optima, Set.of(budget), effort);
    Trial other = reached(target) ? null : worstOf(optima, optima.corners(), effort);
    Stream.of(other, given).filter(Objects::nonNull).forEach(starts::add);
  }

  /** The worst trial so far. */
  public @Nullable Trial worst() {
    return worst;
  }

  /** Tries independent random instances, until one shows a defect. */
  public void sample(Effort effort) {
    while (!reached(Double.POSITIVE_INFINITY) && !effort.over()) {
      Optima fresh = fresh(1 + Math.max(random.nextInt(versions), random.nextInt(versions)));
      worstOf(fresh, Set.of(fresh.draw(random)), effort);
    }
  }

  /** Climbs, until a trial shows a defect or reaches the target ratio. */
  public void climb(Effort effort, double target) {
    while (!reached(target) && !effort.over()) {
      boolean adopted = !starts.isEmpty();
      Trial current = adopted ? starts.removeLast() : worst;
      if (current == null || (!adopted && random.nextInt(reference.hasSolver() ? 2 : 4) > 0)) {
        int most =
            reference.hasSolver() && random.nextBoolean() ? Math.min(SMALL, versions) : versions;
        Optima fresh = fresh(random.nextInt(Math.min(3, versions), most + 1));
        current =
            worstOf(
                fresh,
                new LinkedHashSet<>(List.of(fresh.draw(random), fresh.draw(random))),
                effort);
      }
      double mark = 0;
      for (int idle = 0;
          current != null && idle < PATIENCE && !reached(target) && !effort.over();
          idle++) {
        current = step(current, effort);
        if (current.ratio() > 1.02 * mark) {
          mark = current.ratio();
          idle = 0;
        }
      }
    }
  }

  private Trial step(Trial current, Effort effort) {
    MatrixGraph matrix = current.instance().matrix();
    boolean grow = reference.hasSolver() && matrix.versions() < versions && random.nextInt(8) == 0;
    Optional<Optima> next =
        reference.optima(
            grow ? mutator.repeated(matrix, versions) : mutator.neighbour(matrix, versions));
    if (next.isEmpty()) {
      return current;
    }
    long budget = current.instance().problem().budget();
    if (grow || (reference.hasSolver() && random.nextBoolean())) {
      // What matters is the room above the least that any plan spends.
      budget = next.get().least() + Math.max(0, budget - matrix.spent(reference.kind, true));
    }
    Set<Long> budgets = next.get().around(budget);
    if (!reference.hasSolver() || grow || random.nextInt(4) == 0) {
      budgets.add(next.get().draw(random));
    }
    Trial trial = worstOf(next.get(), budgets, effort);
    // A larger graph is slower to solve, so a copy must gain something.
    return trial != null && (grow ? !current.atLeast(trial) : trial.atLeast(current))
        ? trial
        : current;
  }

  private boolean reached(double target) {
    return worst != null && (worst.defect() != null || worst.ratio() >= target);
  }

  private Optima fresh(int n) {
    int chords = n > Reference.MOST_FOR_BRUTE_FORCE ? n / 4 : n;
    return Stream.generate(
            () ->
                origin != null
                    ? mutator.neighbour(origin, versions)
                    : mutator.graph(n, random.nextBoolean() ? chords : 2 * chords))
        .map(reference::optima)
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private @Nullable Trial worstOf(Optima graph, Set<Long> budgets, Effort effort) {
    Trial found = null;
    for (long budget : budgets) {
      Trial trial = evaluate(graph, budget, effort);
      if (trial != null && (found == null || !found.atLeast(trial))) {
        found = trial;
      }
    }
    if (found != null && (worst == null || !worst.atLeast(found))) {
      worst = found;
    }
    return found;
  }

  private @Nullable Trial evaluate(Optima graph, long budget, Effort effort) {
    Trial.Case instance = effort.spend() ? reference.at(graph, budget) : null;
    return instance == null ? null : judge.judge(instance);
  }

  /** The smallest instance that it finds, from a trial's own, whose trial still passes a test. */
  public Trial shrink(Trial start, Predicate<Trial> wanted, Effort effort) {
    AtomicReference<Trial> kept = new AtomicReference<>(start);
    WitnessShrinker.shrink(
        graphs,
        start.instance().matrix(),
        effort,
        (matrix, far) -> {
          Optional<Optima> graph = reference.optima(matrix);
          if (graph.isEmpty()) {
            return false;
          }
          Set<Long> budgets =
              graph.get().around(Objects.requireNonNull(kept.get()).instance().problem().budget());
          if (far) {
            budgets.addAll(graph.get().corners());
          }
          for (long budget : budgets) {
            Trial trial = evaluate(graph.get(), budget, effort);
            if (trial != null && wanted.test(trial)) {
              kept.set(trial);
              return true;
            }
          }
          return false;
        });
    return Objects.requireNonNull(kept.get());
  }
}
