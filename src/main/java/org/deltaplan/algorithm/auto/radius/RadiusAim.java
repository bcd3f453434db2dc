package org.deltaplan.algorithm.auto.radius;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;
import org.deltaplan.solve.Search;

/**
 * Guesses the radius at which some method's storage meets the budget of MMR. The storage beyond the
 * least is taken to fall as a power of the radius, which the last two results show.
 */
public final class RadiusAim {
  /**
   * A guess differs from the last radius by at most this factor. Wider gets there sooner, and
   * overshoots further.
   */
  private static final double WIDEST_STEP = 6;

  /** Results at radii nearer than this factor are too noisy to show the power. */
  private static final double APART = 1.04;

  /** The power is kept in this range, so that one noisy pair of results does not throw the aim. */
  private static final double LEAST_POWER = 0.3;

  private static final double MOST_POWER = 1.5;

  /** A tree stores about this many times what its whole copy does. */
  private static final double WITH_SPINES = 1.3;

  private final Search search;
  private final double least;
  private final double spare;
  private final long longest;
  private double power = 1;
  private double radius = Double.NaN;
  private double excess = Double.NaN;

  /** The search is of MMR, or of BMR. */
  public RadiusAim(Search search) {
    this.search = search;
    least = (double) Arborescence.ofStorage(search.network()).total();
    spare = search.problem().budget() - least + 1;
    longest = Totals.longestChain(search.network());
  }

  /** Whether the radius is the budget of BMR. */
  public boolean isFixed() {
    return search.problem().kind() == Problem.Kind.BMR;
  }

  /** The radius if as many trees as the spare storage buys were spread evenly along a line. */
  double even() {
    Network net = search.network();
    long length = Arrays.stream(SweepOrder.lengthwise(net).depth()).max().orElse(0);
    double copy =
        IntStream.range(0, net.outDegree(net.root()))
            .mapToLong(i -> net.storage(net.outArc(net.root(), i)))
            .average()
            .orElse(0);
    double even = length / (2 * Math.max(1, 0.5 + spare / (WITH_SPINES * copy + 1)));
    return Math.max(even, (double) Arrays.stream(ShortestPaths.fromRoot(net)).max().orElseThrow());
  }

  /** Takes a result, and returns the next guess. */
  public double after(long atRadius, long storage) {
    double now = Math.max(1, storage - least + 1) / spare;
    double step = Math.log((atRadius + 1.0) / radius);
    if (Math.abs(step) > Math.log(APART)) {
      power = Math.max(LEAST_POWER, Math.min(MOST_POWER, Math.log(excess / now) / step));
    }
    radius = atRadius + 1.0;
    excess = now;
    return atRadius * Math.max(1 / WIDEST_STEP, Math.min(WIDEST_STEP, Math.pow(now, 1 / power)));
  }

  /** The same for a plan. */
  public double after(Costs costs) {
    return after(costs.maxRetrieval(), costs.storage());
  }

  /** The share of the budget beyond the least storage that a plan leaves unused. */
  public double unusedShare(Costs costs) {
    return (search.problem().budget() - costs.storage()) / spare;
  }

  /** For a planner, the nearest radius to an aim that would be an improvement. */
  public long near(double aim) {
    return isFixed()
        ? Math.min(search.problem().budget(), longest)
        : Math.max(search.lower(), Math.min(search.ceiling(), (long) aim));
  }

  /** The same, but better than the best plan by a random part of the gap, mostly a small one. */
  public long bolderThan(double aim, SplittableRandom random) {
    double gap = (double) (search.upper() - search.lower());
    return near(Math.min(aim, search.upper() - gap * Math.pow(random.nextDouble(0.1, 0.7), 3)));
  }
}
