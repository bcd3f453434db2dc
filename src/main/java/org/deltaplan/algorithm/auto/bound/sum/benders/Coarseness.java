package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import org.deltaplan.model.Network;

/**
 * How much of a graph the flow relaxation models in full.
 *
 * @param heavy about the most arcs of the plan that are variables
 * @param flows about the most commodities
 */
public record Coarseness(int heavy, int flows) {

  /** Up to this many versions, nothing is left out. */
  private static final int FEW = 250;

  /** At each refinement. More repeats less work, and may make the model larger than it need be. */
  private static final int GROWTH = 3;

  /** Few arcs at first, since the program is quick then. On a large graph the flows take longer. */
  public static Coarseness first(int versions) {
    return versions <= FEW
        ? new Coarseness(FEW, FEW)
        : new Coarseness(Math.max(80, Math.min(720, versions / 150)), 200);
  }

  Coarseness finer(boolean moreHeavy, boolean moreFlows, int versions) {
    return new Coarseness(
        moreHeavy ? grown(heavy, versions) : heavy, moreFlows ? grown(flows, versions) : flows);
  }

  private static int grown(int count, int versions) {
    return 1.3 * GROWTH * count >= versions ? Math.max(count, versions) : GROWTH * count;
  }

  boolean hasAllArcs(int versions) {
    return heavy >= versions;
  }

  boolean hasAllFlows(int versions) {
    return flows >= versions;
  }

  /** The most storage of a light arc, if so many of a plan's arcs are heavy. */
  static long largestLight(Network net, int[] plan, int heavy) {
    long[] sizes = Arrays.stream(plan).mapToLong(net::storage).sorted().toArray();
    return heavy >= sizes.length ? 0 : sizes[sizes.length - 1 - heavy];
  }
}
