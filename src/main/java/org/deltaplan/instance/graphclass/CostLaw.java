package org.deltaplan.instance.graphclass;

import java.util.SplittableRandom;

/**
 * A random way to draw the costs of one graph. Algorithms go wrong on costs that are far apart,
 * nearly equal, zero or huge, so each of those is common.
 */
public final class CostLaw {
  private enum Spread {
    EVEN,
    EVERY_MAGNITUDE,
    SMALL,
    NEAR_THE_TOP,
    SMALL_OR_NEAR_THE_TOP
  }

  private final GraphSpace space;
  private final SplittableRandom random;
  private final long top;
  private final long noise;
  private final double zeros;
  private final Spread sizes;
  private final Spread deltas;
  private final boolean reads;
  private final boolean weights;

  public CostLaw(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    top = random.nextBoolean() ? space.maxCost() : Math.max(5, skewed(random, space.maxCost()));
    noise = 1 + skewed(random, random.nextBoolean() ? 4 : (long) Math.sqrt((double) top));
    zeros = random.nextInt(3) == 0 ? 0.2 : 0;
    sizes = random.nextBoolean() ? Spread.NEAR_THE_TOP : anySpread();
    deltas = anySpread();
    reads = space.weighted() && random.nextInt(5) == 0;
    weights = space.weighted() && random.nextInt(3) == 0;
  }

  private Spread anySpread() {
    return Spread.values()[random.nextInt(Spread.values().length)];
  }

  /** A number from 1 to the most, with every magnitude equally likely. */
  public static long skewed(SplittableRandom random, long most) {
    if (most <= 1) {
      return 1;
    }
    long low = 1L << random.nextInt(Long.SIZE - Long.numberOfLeadingZeros(most));
    return low + random.nextLong(Math.min(low, most - low + 1));
  }

  public long size() {
    return draw(sizes);
  }

  public long delta() {
    return draw(deltas);
  }

  public long readCost() {
    return reads && random.nextBoolean() ? delta() : 0;
  }

  public long weight() {
    return weights ? random.nextInt(GraphSpace.HEAVIEST + 1) : 1;
  }

  private long draw(Spread spread) {
    return space.clamp(
        random.nextDouble() < zeros
            ? 0
            : switch (spread) {
              case EVEN -> 1 + random.nextLong(top);
              case EVERY_MAGNITUDE -> skewed(random, top);
              case SMALL -> space.minCost() + random.nextLong(noise);
              case NEAR_THE_TOP -> top - random.nextLong(noise);
              case SMALL_OR_NEAR_THE_TOP ->
                  draw(random.nextBoolean() ? Spread.SMALL : Spread.NEAR_THE_TOP);
            });
  }
}
