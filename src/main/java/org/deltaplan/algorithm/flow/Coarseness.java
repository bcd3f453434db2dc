package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import org.deltaplan.algorithm.bound.StorageRows;
import org.deltaplan.algorithm.lp.LinearProgram;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;

/**
 * How much of a graph the flow relaxation models in full.
 *
 * @param tolerance about the share of the objective that coarsening may lose
 * @param size about the most arcs of the plan that are variables, and half the most flows, whatever
 *     is lost
 */
public record Coarseness(double tolerance, int size) {
  /** Few arcs at first: cuts take about a round for each heavy arc along a chain. */
  public static final Coarseness START = new Coarseness(0.03, 80);

  /** Up to this many versions, each has a flow of its own, unless the size is far smaller. */
  private static final int FEW = 300;

  /** No flow is shared across one of this many largest arcs of the plan. */
  private static final int BARRIERS = 100;

  /** The next step, for a search whose gap is this share of its objective. */
  Coarseness finer(double gap, int versions) {
    double next = Math.min(tolerance / 2.5, gap / 5);
    return (size > versions && next < 1e-3) || (gap < 0.2 && versions <= Math.min(FEW, 4L * size))
        ? new Coarseness(0, Math.max(size, versions))
        : new Coarseness(Math.max(next, 1e-9), 3 * Math.min(size, versions));
  }

  boolean isExact() {
    return tolerance == 0;
  }

  StorageRows rows(Network net, int[] plan, CostLimits box) {
    return new StorageRows(net, light(net, plan, box, size));
  }

  Commodities commodities(Network net, int[] plan, CostLimits box) {
    return new Commodities(
        net,
        plan,
        light(net, plan, box, Math.min(size, BARRIERS)),
        net.versions() <= Math.min(FEW, 4L * size) ? 0 : tolerance * box.retrieval(),
        2 * size,
        (box.retrieval() + 1.0) / LinearProgram.SPAN);
  }

  /**
   * The most storage of a light arc. The plan's light arcs together are a small part of the slack.
   */
  private long light(Network net, int[] plan, CostLimits box, int mostHeavy) {
    long[] sizes = Arrays.stream(plan).mapToLong(net::storage).sorted().toArray();
    double left = 4 * tolerance * (box.storage() - Arborescence.ofStorage(net).total());
    int count = 0;
    while (count < sizes.length
        && ((double) sizes[count] <= left || sizes.length - count > mostHeavy)) {
      left -= (double) sizes[count++];
    }
    return count == 0 ? 0 : sizes[count - 1];
  }
}
