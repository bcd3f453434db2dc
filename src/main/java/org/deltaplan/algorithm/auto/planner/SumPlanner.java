package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.algorithm.tree.Forest;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Plans for MSR and BSR over all the deltas. A round takes the best plan, a fresh one or one near a
 * relaxation's solution, and improves it in one of several ways. These share the time, and a round
 * that gains is not charged for.
 */
public final class SumPlanner implements Steps {
  private enum Round {
    SPINES(0.7),
    PRICED_TREES(1),

    TREES(1),
    SAME_COPIES(1),
    QUICK_ROUNDING(4),
    SMALL_ROUNDING(2),
    ANNEALING(3),
    FRESH_TREES(0.7),
    WIDER(0.7);

    final double weight;

    Round(double weight) {
      this.weight = weight;
    }

    boolean isRounding() {
      return this == QUICK_ROUNDING || this == SMALL_ROUNDING;
    }
  }

  private static final long MOVES_PER_ARC = 1000;
  private static final long MOST_MOVES = 3_000_000;

  /** For each version. On a large graph, one round of this kind takes as long as many others. */
  private static final double NANOSECONDS_BEFORE_WIDER = 1e5;

  /**
   * With fewer arcs for each version there is little choice of spines, and that round waits too.
   */
  private static final int DENSE = 6;

  /** A round gains when it closes this share of the gap. */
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
    charged.put(Round.WIDER, NANOSECONDS_BEFORE_WIDER * net.versions());
    if (net.arcs() < (long) DENSE * net.versions()) {
      charged.put(Round.SPINES, NANOSECONDS_BEFORE_WIDER * net.versions());
    }
  }

  @Override
  public boolean step() {
    // Every other round may take a solution that is new, and so the likeliest to lead elsewhere.
    Optional<FractionalHints.Hint> fresh = steps++ % 2 == 0 ? hints.take() : Optional.empty();
    hint = fresh.orElse(hint);
    Round round =
        Arrays.stream(Round.values())
            .filter(kind -> kind.isRounding() ? hint != null : fresh.isEmpty())
            .min(Comparator.comparingDouble(kind -> charged.getOrDefault(kind, 0.0)))
            .orElseThrow();
    long before = search.upper();
    long start = System.nanoTime();
    run(round, search.best().orElseThrow());

    if (before - search.upper() <= GAIN * (search.upper() - search.lower())) {
      charged.merge(round, (System.nanoTime() - start) / round.weight, Double::sum);
    }
    return !search.closed();
  }

  private void run(Round round, int[] best) {
    double known = hint != null && hint.price() > 0 ? hint.price() : improvement.price(best);
    double guessed = improvement.price(best) * spread(1);
    switch (round) {
      case SPINES -> improvement.followSpines(best, known * spread(0.3));
      case PRICED_TREES -> improvement.followPrice(best, known * spread(0.2));
      case SAME_COPIES -> improvement.followCopies(best, known * spread(0.5));
      case TREES ->
          improvement.followBudget(
              charged.containsKey(round) && random.nextBoolean()
                  ? new Descent(search, best).settle(guessed * spread(2)).plan()
                  : best,
              known);
      case QUICK_ROUNDING -> {
        int[] order = Forest.around(net, best, net::retrieval).bottomUp();
        int[] drawn = rounding().quick(order, random);
        improvement.polish(drawn, known);
        improvement.followCopies(drawn, known);
      }
      case SMALL_ROUNDING -> follow(rounding().small(), known);
      case ANNEALING -> anneal(best, known * spread(0.5));
      case FRESH_TREES -> follow(fresh(guessed), guessed);
      case WIDER -> improvement.widen(best, guessed, 1 + random.nextInt(2));
    }
  }

  private double spread(double logarithm) {
    return Math.exp(random.nextDouble(-logarithm, logarithm));
  }

  private Rounding rounding() {
    return new Rounding(net, Objects.requireNonNull(hint));
  }

  private void follow(int[] plan, double price) {
    switch (random.nextInt(3)) {
      case 0 -> improvement.followPrice(plan, price);
      case 1 -> improvement.followCopies(plan, price);
      default -> improvement.followBudget(plan, price);
    }
  }

  private void anneal(int[] plan, double price) {
    int moves = (int) Math.min(MOST_MOVES, MOVES_PER_ARC * net.arcs());
    new Descent(search, new SumAnnealing(search, plan, price, random).run(moves)).fit(price);
  }

  /** The cheapest tree if every delta carried the same load, settled under its true loads. */
  private int[] fresh(double price) {
    double load = Math.pow(net.totalWeight() + 1.0, random.nextDouble(-0.5, 0.8)) / price;
    int[] tree =
        new Arborescence(
                net, arc -> (long) Math.min(0x1p61, net.storage(arc) + load * net.retrieval(arc)))
            .arcs();
    return random.nextBoolean() ? tree : new Descent(search, tree).settle(price).plan();
  }
}
