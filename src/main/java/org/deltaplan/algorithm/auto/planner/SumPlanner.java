package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.WorkClock;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Plans for MSR and BSR over all the deltas. A round takes the best plan, or one near a
 * relaxation's solution, and improves it in one of several ways. These share the time, and a round
 * that gains is not charged for.
 */
public final class SumPlanner implements Steps {
  /** The kinds of round, with their shares of the time. */
  private enum Round {
    SPINES(Part.SPINES, 0.7),
    PRICED_TREES(Part.PRICED_TREES, 1),
    ROUNDING(Part.SUM_ROUNDING, 4);

    final Part part;
    final double weight;

    Round(Part part, double weight) {
      this.part = part;
      this.weight = weight;
    }
  }

  /** With fewer arcs for each version there is little choice of spines, so that round waits. */
  private static final int DENSE = 6;

  /**
   * It waits this long for each version, since on a large graph it takes as long as many others.
   */
  private static final double SECONDS_BEFORE_SPINES = 1e-4;

  /**
   * A round gains when it closes this share of the gap. Less would let one kind keep the thread on
   * crumbs.
   */
  private static final double GAIN = 0.02;

  private final Search search;
  private final Network net;
  private final SplittableRandom random;
  private final FractionalHints hints;
  private final SumImprovement improvement;
  private final Map<Round, Double> charged = new EnumMap<>(Round.class);
  private FractionalHints.@Nullable Hint hint;
  private int steps;

  /** The search must have a plan. */
  public SumPlanner(Search search, FractionalHints hints) {
    this.hints = hints;
    this.search = search.by("planner");
    net = search.network();
    random = new SplittableRandom(search.limits().seed());
    improvement = new SumImprovement(this.search, random);
    if (net.arcs() < (long) DENSE * net.versions()) {
      charged.put(Round.SPINES, SECONDS_BEFORE_SPINES * net.versions());
    }
  }

  @Override
  public boolean step() {
    // Every other round may take a solution that is new, and so the likeliest to lead elsewhere.
    Optional<FractionalHints.Hint> fresh = steps++ % 2 == 0 ? hints.take() : Optional.empty();
    hint = fresh.orElse(hint);
    Round round = fresh.isPresent() && Round.ROUNDING.part.isOn() ? Round.ROUNDING : leastCharged();
    long before = search.upper();
    double start = WorkClock.own().seconds();
    run(round, search.best().orElseThrow());
    if (before - search.upper() <= GAIN * (search.upper() - search.lower())) {
      charged.merge(round, (WorkClock.own().seconds() - start) / round.weight, Double::sum);
    }
    return !search.closed();
  }

  private Round leastCharged() {
    return Arrays.stream(Round.values())
        .filter(kind -> (kind != Round.ROUNDING || hint != null) && kind.part.isOn())
        .min(Comparator.comparingDouble(kind -> charged.getOrDefault(kind, 0.0)))
        .orElseThrow();
  }

  private void run(Round round, int[] best) {
    double price = hint != null && hint.price() > 0 ? hint.price() : improvement.price(best);
    switch (round) {
      case SPINES -> improvement.followSpines(best, price * spread(0.3));
      case PRICED_TREES -> improvement.followPrice(best, price * spread(0.2));
      case ROUNDING -> {
        int[] order = Forest.around(net, best, net::retrieval).bottomUp();
        int[] drawn = new Rounding(net, Objects.requireNonNull(hint)).draw(order, random);
        improvement.polish(drawn, price);
        improvement.followCopies(drawn, price);
      }
    }
  }

  private double spread(double logarithm) {
    return Math.exp(random.nextDouble(-logarithm, logarithm));
  }
}
