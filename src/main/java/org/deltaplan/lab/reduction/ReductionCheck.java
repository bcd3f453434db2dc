package org.deltaplan.lab.reduction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;

/**
 * Tests a reduction's claims on random small source instances, against brute force on the source
 * and an exact search on the graph. It goes on after a failure, so that one fault hides no other,
 * and then shrinks and replays the simplest failure of each kind.
 */
public final class ReductionCheck {
  public static final int DEFAULT_INSTANCES = 500;

  /** After this many draws in a row without a new instance, few others can be left. */
  private static final int MAX_FRUITLESS_DRAWS = 1_000;

  /** The share of the time after which drawing gives way to shrinking, if there is a failure. */
  private static final double DRAWING_SHARE = 0.5;

  private ReductionCheck() {}

  /** Tests 500 instances with the seed 1, within a minute. */
  public static <I, S> ReductionReport<I> run(Reduction<I, S> reduction) {
    return run(reduction, DEFAULT_INSTANCES, Limits.seconds(60));
  }

  /**
   * Tests this many different instances. Of the limits, the time, the seed and a cancellation
   * count.
   */
  public static <I, S> ReductionReport<I> run(
      Reduction<I, S> reduction, int instances, Limits limits) {
    if (instances < 1) {
      throw new InputException("the number of instances must be 1 or more, not " + instances + ".");
    }
    Claims claims = Claims.of(reduction);
    long start = limits.clock().nanos();
    BooleanSupplier halted = limits.countdown();
    Random random = new Random(new SplittableRandom(limits.seed()).nextLong());
    Map<Basis, Long> counts = new EnumMap<>(Basis.class);
    Map<String, Failure<I>> simplest = new TreeMap<>();
    IntSummaryStatistics versions = new IntSummaryStatistics();
    Set<String> seen = new HashSet<>();
    Set<List<Long>> drawn = new HashSet<>();
    boolean stopped = false;
    for (int fruitless = 0;
        seen.size() < instances && fruitless < MAX_FRUITLESS_DRAWS;
        fruitless++) {
      // Every other draw keeps to low choices, which give small instances with many ties.
      Tape tape = new Tape(List.of(), random, random.nextBoolean() ? 1 : random.nextDouble());
      Examination<I, S> one = new Examination<>(reduction, claims, tape, halted);
      boolean isNew = !one.counts.containsKey(Basis.DISCARDED) && !seen.contains(one.identity());
      boolean newChoices = drawn.add(tape.made());
      // Two sources may read alike and share a graph, and a faulty reduction is apt to have such.
      if (isNew || newChoices) {
        one.check(isNew);
      }
      one.failures.forEach((key, failure) -> simplest.merge(key, failure, ReductionCheck::simpler));
      stopped =
          halted.getAsBoolean()
              || (!simplest.isEmpty()
                  && limits.clock().secondsSince(start) > DRAWING_SHARE * limits.timeLimit());
      if (stopped) {
        break;
      }
      if (!isNew) {
        counts.merge(Basis.DISCARDED, one.counts.getOrDefault(Basis.DISCARDED, 0L), Long::sum);
        continue;
      }
      one.counts.forEach((what, count) -> counts.merge(what, count, Long::sum));
      seen.add(one.identity());
      fruitless = 0;
      VersionGraph graph = one.graph();
      if (graph != null && one.counts.containsKey(Basis.SOLVED)) {
        versions.accept(graph.versions());
      }
    }
    counts.put(Basis.INSTANCES, (long) seen.size());
    List<Failure<I>> failures = new ArrayList<>();
    simplest.values().forEach(each -> failures.add(shrunk(reduction, claims, each, halted)));
    failures.sort(Comparator.comparing(Failure::kind));
    ReductionReport.Ending ending =
        stopped || (!failures.isEmpty() && halted.getAsBoolean())
            ? ReductionReport.Ending.STOPPED
            : seen.size() < instances
                ? ReductionReport.Ending.NO_NEW_INSTANCES
                : ReductionReport.Ending.FINISHED;
    return new ReductionReport<>(claims, limits.seed(), counts, versions, ending, failures);
  }

  private static <I> Failure<I> simpler(Failure<I> one, Failure<I> other) {
    return TapeShrinker.SIMPLER.compare(other.choices(), one.choices()) < 0 ? other : one;
  }

  private static <I, S> Failure<I> shrunk(
      Reduction<I, S> reduction, Claims claims, Failure<I> failure, BooleanSupplier halted) {
    String key = failure.key();
    boolean otherPlans =
        switch (failure.kind()) {
          case FACTOR, NOT_A_SOLUTION, CANDIDATES, EXCEPTION -> true;
          default -> false;
        };
    List<Long> choices =
        TapeShrinker.shrink(
            failure.choices(),
            tape ->
                new Examination<>(reduction, claims, tape, halted)
                    .check(otherPlans)
                    .failures
                    .containsKey(key),
            halted);
    Failure<I> replayed =
        new Examination<>(reduction, claims, Tape.replaying(choices), () -> false)
            .check(otherPlans)
            .failures
            .get(key);
    return replayed == null ? failure.unstable() : replayed;
  }
}
