package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.algorithm.auto.bound.ArcCount;
import org.deltaplan.algorithm.auto.bound.Choice;
import org.deltaplan.algorithm.auto.bound.Split;
import org.deltaplan.algorithm.auto.bound.Splits;

/** Chooses a split of a node. A short run of the restricted program tells what each side gains. */
final class StrongBranching {
  /** Shares are this far from exact. */
  private static final double WHOLE = 0.01;

  /**
   * Splits tried, and the iterations for each side. More choose better, and make each node slower.
   */
  private static final int PROBED = 6;

  private static final int ITERATIONS = 60;

  /** Within this gap, a probe cannot tell the gains from its own error. */
  private static final double NARROW = 0.003;

  private final Iterate at;
  private final Target target;
  private final long bound;
  private final Splits splits;

  /** Takes the node's iterate and its bound. */
  StrongBranching(Iterate at, Target target, long bound) {
    this.at = at;
    this.target = target;
    this.bound = bound;
    splits = new Splits(at.arcs.net, at.arcs.smallest, arc -> !at.excluded.get(arc), WHOLE);
  }

  /** A split that cuts off the shares; none if they are whole. */
  Optional<Choice> choose() {
    List<Split> open =
        splits.of(at.share).stream()
            .filter(split -> split.isOpen(at.counts))
            .sorted(Comparator.comparingDouble(split -> -promise(split)))
            .toList();
    return open.stream()
        .filter(split -> split.floor() > 0 && closesItsHighSide(split))
        .findFirst()
        .map(this::lowered)
        .or(() -> strongest(open))
        .map(this::lifted);
  }

  /** A split that only makes the node smaller; none if it has a single plan. */
  Optional<Choice> lastResort() {
    return splits.lastResort(at.share, at.excluded::get).map(this::lifted);
  }

  private double gap() {
    return target.search.ceiling() + 1.0 - bound;
  }

  /** How far the count is above the split. */
  private double part(Split split) {
    return split.arcs().stream().mapToDouble(arc -> at.share[arc]).sum() - split.floor();
  }

  /** It grows with the size of the fractional arcs, and with how fractional their count is. */
  private double promise(Split split) {
    IntToDoubleFunction doubt = arc -> Math.max(0, Math.min(at.share[arc], 1 - at.share[arc]));
    double size =
        split.arcs().stream()
                .mapToDouble(arc -> doubt.applyAsDouble(arc) * (at.arcs.net.storage(arc) + 1))
                .sum()
            / (split.arcs().stream().mapToDouble(doubt).sum() + 1e-9);
    double part = part(split);
    return Math.sqrt(Math.max(0, Math.min(part, 1 - part)))
        * size
        * Math.pow(split.arcs().cardinality(), 0.05);
  }

  private static ArcCount side(Split split, boolean high) {
    return new ArcCount(split.arcs(), split.floor() + (high ? 1 : 0), high, null);
  }

  private boolean closesItsHighSide(Split split) {
    List<ArcCount> counts = new ArrayList<>(at.counts);
    counts.add(side(split, true));
    return StorageBound.closing(at, counts, target).isPresent();
  }

  /**
   * The lowest split of the same arcs whose high side is closed too. Shares that are still over the
   * budget suggest too high a limit. They would then rest against it, look whole, and never be
   * split.
   */
  private Split lowered(Split split) {
    Split lowest = split;
    int step = 1;
    while (step > 0) {
      Split lower = new Split(split.arcs(), lowest.floor() - step);
      if (lower.floor() > 0 && lower.isOpen(at.counts) && closesItsHighSide(lower)) {
        lowest = lower;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return lowest;
  }

  private Optional<Split> strongest(List<Split> open) {
    double gap = gap();
    if (open.size() < 2 || gap < NARROW * bound) {
      return open.stream().findFirst();
    }
    double base = probe(new Iterate(at));
    Split best = open.get(0);
    double bestScore = 0;
    for (Split split : open.subList(0, Math.min(PROBED, open.size()))) {
      double low = gain(side(split, false), base, gap);
      double score =
          Choice.score(low, gap) > bestScore
              ? Choice.score(low, gain(side(split, true), base, gap))
              : 0;
      if (score > bestScore) {
        best = split;
        bestScore = score;
      }
    }
    return Optional.of(best);
  }

  private double gain(ArcCount count, double base, double gap) {
    Iterate child = new Iterate(at);
    child.impose(count);
    return Math.max(gap / 1000, Math.min(gap, probe(child) - base));
  }

  /** The Lagrangian after a short run, which errs far less than either side's objective. */
  private double probe(Iterate child) {
    new RestrictedProgram(child, target.storage(bound), target.typicalHeight())
        .run(ITERATIONS, target.search::check);
    double[] reduced = child.costs();
    double value = child.arcs.least + Arrays.stream(child.entry).sum();
    for (Commodity commodity : child.commodities) {
      for (int i = 0; i < commodity.members().length; i++) {
        value += child.arcs.net.weight(commodity.members()[i]) * commodity.height()[i];
      }
      commodity.takeOff(reduced);
    }
    for (Row row : child.rows()) {
      value += row.side() * row.multiplier();
    }
    for (int arc = 0; arc < reduced.length; arc++) {
      value += child.share[arc] > 0 ? child.share[arc] * reduced[arc] : 0;
    }
    return (value - child.price * target.storage(bound)) / target.unit(at.price);
  }

  /** In the search's arcs. The side that is nearer to the shares is expected to be the better. */
  private Choice lifted(Split split) {
    double part = Math.min(1, part(split));
    return new Choice(
        new Split(at.arcs.lifted(split.arcs().stream()), split.floor()),
        bound + part * gap() / 10,
        bound + (1 - part) * gap() / 10);
  }
}
