package org.deltaplan.algorithm.auto.branch;

import java.util.List;
import java.util.Optional;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a node's split: one that has only one side to search, or else the one that gains most.
 */
final class Branching {
  /** No side counts as gaining less than this share of the gap, so the other side breaks ties. */
  private static final double LEAST_GAIN = 3e-4;

  /** Without a probe, a side that moves a count by 1 is taken to gain this share of the gap. */
  private static final double GUESSED_GAIN = 0.1;

  private final Search search;
  private final @Nullable ArcCount last;
  private final List<ArcCount> counts;
  private final Solution solution;
  private final Splits splits;
  private final double gap;

  /** Takes the node's last count, its solution and its gap. */
  Branching(Search search, @Nullable ArcCount last, Solution solution, double gap) {
    this.search = search;
    this.last = last;
    this.solution = solution;
    this.gap = gap;
    counts = ArcCount.upTo(last);
    splits = new Splits(search.network(), solution);
  }

  /** A split that cuts off the solution, and whose high side is over the storage in question. */
  Optional<Choice> free() {
    return open(splits.broken()).stream()
        .flatMap(split -> StorageBound.strongest(search, last, split).stream())
        .findFirst()
        .map(split -> new Choice(split, 0, gap));
  }

  /** A split that cuts off the solution; none if that is whole. */
  Optional<Choice> strongest() {
    List<Split> open = open(splits.all());
    Solution.Probes probes = solution.probes();
    if (probes == null || open.isEmpty()) {
      return open.stream().findFirst().map(this::guessed);
    }
    Choice best = guessed(open.get(0));
    double bestScore = 0;
    for (Split split : probes.prepare(open)) {
      double low = probes.gain(split.side(false, null));
      if (score(low, gap) > bestScore) {
        double high = probes.gain(split.side(true, null));
        if (score(low, high) > bestScore) {
          bestScore = score(low, high);
          best = new Choice(split, low, high);
        }
      }
    }
    return Optional.of(best);
  }

  /** A split that only makes the node smaller. */
  Optional<Choice> lastResort(Relaxation relaxation) {
    return relaxation.lastResort(splits).map(this::guessed);
  }

  private List<Split> open(List<Split> candidates) {
    return candidates.stream().filter(split -> solution.trusted() && split.isOpen(counts)).toList();
  }

  /** The smaller gain counts twice, as it holds the bound down. */
  private double score(double low, double high) {
    double one = Math.max(LEAST_GAIN * gap, Math.min(gap, low));
    double other = Math.max(LEAST_GAIN * gap, Math.min(gap, high));
    return one * other * Math.min(one, other);
  }

  private Choice guessed(Split split) {
    double part = Math.max(0, Math.min(1, splits.count(split.arcs()) - split.floor()));
    return new Choice(split, GUESSED_GAIN * gap * part, GUESSED_GAIN * gap * (1 - part));
  }
}
