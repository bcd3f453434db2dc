package org.deltaplan.lab.adversary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the worst trial that a judge can be made to report: hill climbing over graphs, with
 * restarts. The budget is not searched blindly. It follows the efficient plans, where the optimum
 * has just become affordable.
 */
public final class HillClimber {
  /** The most versions. Each graph is solved by brute force. */
  public static final int MAX_VERSIONS = 12;

  /** A climb ends after this many graphs without a gain of 2%. */
  private static final int PATIENCE = 300;

  private final GraphClass graphs;
  private final Problem.Kind kind;
  private final int versions;
  private final Trial.Judge judge;
  private final Random random;
  private final GraphMutator mutator;
  private @Nullable Trial worst;

  public HillClimber(
      GraphClass graphs, Problem.Kind kind, int versions, long seed, Trial.Judge judge) {
    if (versions < 2 || versions > MAX_VERSIONS) {
      throw new InputException(
          "the number of versions is "
              + versions
              + ", and must be from 2 to "
              + MAX_VERSIONS
              + ": every graph is solved by brute force.");
    }
    this.graphs = graphs;
    this.kind = kind;
    this.versions = versions;
    this.judge = judge;
    random = new Random(new SplittableRandom(seed).nextLong());
    mutator = new GraphMutator(graphs, random);
  }

  /** The worst trial so far. */
  public @Nullable Trial worst() {
    return worst;
  }

  /** Tries independent random instances, until one shows a defect. */
  public void sample(Effort effort) {
    while (!reached(Double.POSITIVE_INFINITY) && !effort.over()) {
      ExactFrontier fresh = fresh(1 + Math.max(random.nextInt(versions), random.nextInt(versions)));
      worstOf(fresh, Set.of(fresh.draw(random)), effort);
    }
  }

  /** Climbs, until a trial shows a defect or reaches the target ratio. */
  public void climb(Effort effort, double target) {
    while (!reached(target) && !effort.over()) {
      Trial current = worst;
      if (current == null || random.nextInt(4) > 0) {
        ExactFrontier fresh = fresh(random.nextInt(Math.min(3, versions), versions + 1));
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
    Optional<ExactFrontier> next =
        ExactFrontier.of(mutator.neighbour(current.instance().matrix(), versions), kind);
    if (next.isEmpty()) {
      return current;
    }
    Set<Long> budgets = next.get().around(current.instance().problem().budget());
    budgets.add(next.get().draw(random));
    Trial trial = worstOf(next.get(), budgets, effort);
    return trial != null && trial.atLeast(current) ? trial : current;
  }

  private boolean reached(double target) {
    return worst != null && (worst.defect() != null || worst.ratio() >= target);
  }

  private ExactFrontier fresh(int n) {
    return Stream.generate(
            () -> ExactFrontier.of(mutator.graph(n, random.nextBoolean() ? n : 2 * n), kind))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private @Nullable Trial worstOf(ExactFrontier graph, Set<Long> budgets, Effort effort) {
    Trial found = null;
    for (long budget : budgets) {
      Trial trial = effort.spend() ? judge.judge(graph.at(budget)) : null;
      if (trial != null && (found == null || !found.atLeast(trial))) {
        found = trial;
      }
    }
    if (found != null && (worst == null || !worst.atLeast(found))) {
      worst = found;
    }
    return found;
  }

  /** The smallest instance that it finds, from a trial's own, whose trial still passes a test. */
  public Trial shrink(Trial start, Predicate<Trial> wanted, Effort effort) {
    AtomicReference<Trial> kept = new AtomicReference<>(start);
    WitnessShrinker.shrink(
        graphs,
        start.instance().matrix(),
        effort,
        (matrix, far) -> {
          Optional<ExactFrontier> graph = ExactFrontier.of(matrix, kind);
          if (graph.isEmpty()) {
            return false;
          }
          Set<Long> budgets =
              graph.get().around(Objects.requireNonNull(kept.get()).instance().problem().budget());
          if (far) {
            budgets.addAll(graph.get().corners());
          }
          for (long budget : budgets) {
            Trial trial = effort.spend() ? judge.judge(graph.get().at(budget)) : null;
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
