package org.deltaplan.lab.audit;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Tests and bounds the mean of independent draws from 0 to {@code most}, whatever their
 * distribution. The stated chances of an error hold however often one looks, and whenever one
 * stops.
 *
 * <p>The method is testing by betting (Waudby-Smith and Ramdas, "Estimating means of bounded random
 * variables by betting"). A gambler who doubts that the mean is at most t stakes a fixed share of
 * her wealth on each draw x, and gets x / t times the stake back. If the mean is at most t, the
 * game is at best fair. By Ville's inequality, her wealth then ever grows by the factor 1 / chance
 * with at most that chance. The best share is not known, so the wealth is split among several.
 */
public final class MeanTest {
  /** Large shares win fastest on draws that vary little, and small ones on rare large draws. */
  private static final double[] SHARES =
      DoubleStream.concat(
              DoubleStream.of(0.99, 0.9, 0.7), DoubleStream.iterate(0.5, s -> s > 1e-5, s -> s / 2))
          .toArray();

  /** Added to the logarithm of the wealth that is needed, to cover rounding errors. */
  private static final double MARGIN = 1e-6;

  private final double most;
  private final Map<Double, Long> counts = new TreeMap<>();
  private long draws;
  private double sum;

  /** {@code most} may be infinite. Only {@link #upper} depends on it. */
  public MeanTest(double most) {
    if (!(most >= 0)) {
      throw new IllegalArgumentException("the largest draw cannot be " + most);
    }
    this.most = most;
  }

  public void add(double draw) {
    if (!(draw >= 0 && draw <= most && Double.isFinite(draw))) {
      throw new IllegalArgumentException("the draw " + draw + " is not from 0 to " + most);
    }
    counts.merge(draw, 1L, Long::sum);
    draws++;
    sum += draw;
  }

  public long draws() {
    return draws;
  }

  /** The mean of the draws; NaN if there are none. */
  public double mean() {
    return sum / (double) draws;
  }

  /**
   * Whether the true mean is above the threshold. If it is not, this errs with at most the chance.
   */
  public boolean exceeds(double threshold, double chance) {
    if (threshold <= 0) {
      return threshold < 0 || sum > 0;
    }
    return threshold < mean() && wins(draw -> (draw - threshold) / threshold, chance);
  }

  /** A number that is above the true mean with at most the chance. */
  public double lower(double chance) {
    return sum == 0 ? 0 : least(0, mean(), threshold -> !exceeds(threshold, chance));
  }

  /** A number that is below the true mean with at most the chance. */
  public double upper(double chance) {
    if (draws == 0 || Double.isInfinite(most)) {
      return most;
    }
    return least(
        Math.min(mean(), most),
        most,
        threshold -> wins(draw -> (threshold - draw) / (most - threshold), chance));
  }

  /** Whether the wealth reaches 1 / chance, given the gain on a stake of 1 at each draw. */
  private boolean wins(DoubleUnaryOperator gain, double chance) {
    if (!(chance > 0 && chance < 1)) {
      throw new IllegalArgumentException("a chance is between 0 and 1, not " + chance);
    }
    double wealth = 0;
    for (double share : SHARES) {
      double logarithm = Math.log(chance) - MARGIN;
      for (Map.Entry<Double, Long> each : counts.entrySet()) {
        logarithm +=
            (double) each.getValue() * Math.log1p(share * gain.applyAsDouble(each.getKey()));
      }
      wealth += Math.exp(logarithm);
    }
    return wealth >= SHARES.length;
  }

  /** The least double above {@code from} at which a monotone test holds, or else {@code to}. */
  private static double least(double from, double to, DoublePredicate holds) {
    long low = Double.doubleToLongBits(from);
    long high = Double.doubleToLongBits(to);
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (holds.test(Double.longBitsToDouble(middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Double.longBitsToDouble(high);
  }
}
