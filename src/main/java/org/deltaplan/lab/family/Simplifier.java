package org.deltaplan.lab.family;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Score;
import org.deltaplan.lab.search.Shrinker;

/**
 * Takes from a find the nodes and links that it can spare, and makes its formulas short, so that M
 * - 46 and M - 48 become M and M - 2.
 */
final class Simplifier {
  /** Costs that move together are sought among all sets of at most so many different values. */
  private static final int MOST_TOGETHER = 4;

  private static final int MOST_VALUES = 12;

  private final Arena arena;
  private final Runner runner;
  private final Digits digits;
  private final Predicate<Score> wanted;
  private final Effort effort;
  private Find find;

  Simplifier(
      Arena arena,
      Runner runner,
      Digits digits,
      Find start,
      Predicate<Score> wanted,
      Effort effort) {
    this.arena = arena;
    this.runner = runner;
    this.digits = digits;
    this.wanted = wanted;
    this.effort = effort;
    find = start;
  }

  Find simplified(long seed) {
    for (boolean shorter = true; shorter && !effort.over(); ) {
      find = new Shrinker(arena, runner, find, wanted, effort).withFewerNodes(seed);
      shorter = false;
      while (!effort.over() && shortenOnce()) {
        shorter = true;
      }
    }
    return find;
  }

  /** Tries sets of equal costs, the small sets first, and then each cost by itself. */
  private boolean shortenOnce() {
    long[] costs = find.candidate().costs();
    long[] values =
        Arrays.stream(costs)
            .filter(cost -> cost > 1)
            .distinct()
            .limit(MOST_VALUES)
            .sorted()
            .toArray();
    if (shorten(costs, i -> costs[i] > digits.spread())) {
      return true;
    }
    for (int together = 1; together <= MOST_TOGETHER; together++) {
      for (int set = 1; set < 1 << values.length; set++) {
        int chosen = set;
        IntPredicate member =
            i ->
                costs[i] > 1
                    && Arrays.binarySearch(values, costs[i]) >= 0
                    && (chosen >> Arrays.binarySearch(values, costs[i]) & 1) == 1;
        if (Integer.bitCount(set) == together && shorten(costs, member)) {
          return true;
        }
      }
    }
    return IntStream.range(0, costs.length)
        .anyMatch(place -> shorten(costs, i -> i / 2 == place / 2 && costs[i] == costs[place]));
  }

  /** Moves some costs by one amount, which takes a digit of one of them to 0 or towards it. */
  private boolean shorten(long[] costs, IntPredicate which) {
    long[] steps =
        IntStream.range(0, costs.length)
            .filter(which)
            .mapToObj(i -> digits.stepsTowardsZero(costs[i]))
            .flatMapToLong(Arrays::stream)
            .distinct()
            .toArray();
    for (long step : steps) {
      long[] next = new long[costs.length];
      Arrays.setAll(next, i -> which.test(i) ? Math.max(0, costs[i] + step) : costs[i]);
      Candidate candidate = find.candidate().repriced(next);
      if (length(candidate.costs()) < length(costs) && effort.spend()) {
        Find other = arena.evaluate(runner, candidate);
        if (other != null
            && wanted.test(other.score())
            && length(other.candidate().costs()) < length(costs)) {
          find = other;
          return true;
        }
      }
    }
    return false;
  }

  private long length(long[] costs) {
    return Arrays.stream(costs).map(digits::length).sum();
  }
}
