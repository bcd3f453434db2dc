package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.Arrays;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;

/** Which arcs are too small for the cut relaxation to have variables for, as it is refined. */
final class LightArcs {

  /**
   * Each refinement makes this many times as many arcs of the smallest plan heavy. More repeats
   * less work, and may make the program larger than it need be.
   */
  private static final int GROWTH = 3;

  /** The storage of each arc of the smallest plan, rising. */
  private final long[] sizes;

  private final int heavyAtFirst;
  private long largest;

  /**
   * At first about so many arcs of the smallest plan are heavy, or fewer if the others hide little.
   */
  LightArcs(Network net, long ceiling, int heavyAtFirst) {
    this.heavyAtFirst = heavyAtFirst;
    sizes =
        Arrays.stream(Arborescence.ofStorage(net).arcs())
            .mapToLong(net::storage)
            .sorted()
            .toArray();
    long slack = Math.max(0, ceiling - Arrays.stream(sizes).sum());
    largest = Math.max(largestBelow(heavyAtFirst), slack / (2L * net.versions()));
  }

  /** The storage that all but so many arcs of the smallest plan keep to. */
  private long largestBelow(long count) {
    return count < sizes.length ? sizes[(int) (sizes.length - 1 - count)] : 0;
  }

  /** The most storage of a light arc. */
  long largest() {
    return largest;
  }

  /** What the light arcs of the smallest plan store. */
  long storage() {
    return Arrays.stream(sizes).filter(size -> size <= largest).sum();
  }

  void makeFewer() {
    long heavy = Arrays.stream(sizes).filter(size -> size > largest).count();
    largest = Math.min(largest / 2, largestBelow(Math.max(heavyAtFirst, GROWTH * heavy)));
  }
}
