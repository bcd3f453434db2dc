package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;

/**
 * The flow model on the commodities' supports, solved by the primal-dual hybrid gradient method
 * (PDHG) with Halpern's anchor and reflection (Lu and Yang, 2024). Flow conservation and the rows
 * of {@link Shares} have multipliers, and "flow at most share" is kept by projection. An iteration
 * takes linear time, and nothing is factorised.
 */
final class RestrictedProgram {
  /** The smallest share or flow that counts. */
  static final double TINY = 1e-9;

  /** A flow this near its share counts as held by it, which steadies the projection. */
  private static final double NEAR = 0.1;

  /** In one run, no height rises above this many times its commodity's highest. */
  private static final double STEEPEST_RISE = 1.3;

  /**
   * A whole unit of flow weighs as much as this share of its height: more slows the flows, less the
   * heights.
   */
  private static final double INERTIA = 0.8;

  private final Iterate at;
  private final Shares shares;
  private final double[] length;

  // By commodity.
  private final int[] firstFlow;
  private final int[] firstNode;
  private final double[] flowStep;
  private final double[] ceiling;

  // By flow variable. Its ends are among the nodes below, of which 0 is the root.
  private final int[] column;
  private final int[] from;
  private final int[] to;
  private final double[] flow;
  private final double[] flowAnchor;
  private final double[] wanted;

  // By node of a commodity.
  private final double[] height;
  private final double[] heightAnchor;
  private final double[] heightStep;
  private final double[] demand;
  private final double[] outflow;

  /** The typical height stands in for those that are still near 0. */
  RestrictedProgram(Iterate at, double budget, double typicalHeight) {
    this.at = at;
    shares = new Shares(at, budget);
    length = Arrays.stream(shares.arc).mapToDouble(arc -> (double) at.arcs.length[arc]).toArray();
    int count = at.commodities.length;
    firstFlow = new int[count + 1];
    firstNode = new int[count + 1];
    firstNode[0] = 1;
    for (int k = 0; k < count; k++) {
      firstFlow[k + 1] = firstFlow[k] + at.commodities[k].support().size();
      firstNode[k + 1] = firstNode[k] + at.commodities[k].nodes().length;
    }
    flowStep = new double[count];
    ceiling = new double[count];
    column = new int[firstFlow[count]];
    from = new int[column.length];
    to = new int[column.length];
    flow = new double[column.length];
    wanted = new double[column.length];
    height = new double[firstNode[count]];
    heightStep = new double[height.length];
    demand = new double[height.length];
    outflow = new double[height.length];
    int[] node = new int[at.arcs.root + 1];
    double[] inertia = new double[length.length];
    for (int k = 0; k < count; k++) {
      double scale = at.commodities[k].top() + typicalHeight / 10;
      flowStep[k] = 1 / (INERTIA * scale);
      ceiling[k] = STEEPEST_RISE * scale;
      layOut(k, node, inertia);
    }
    flowAnchor = flow.clone();
    heightAnchor = height.clone();
    shares.chooseSteps(
        inertia, 0.01 * typicalHeight * (at.arcs.net.totalWeight() + 1.0) / at.arcs.root);
  }

  private void layOut(int k, int[] node, double[] inertia) {
    Commodity commodity = at.commodities[k];
    for (int i = 0; i < commodity.nodes().length; i++) {
      node[commodity.nodes()[i]] = firstNode[k] + i;
      height[firstNode[k] + i] = commodity.height()[i];
    }
    for (int v : commodity.members()) {
      demand[node[v]] = (double) at.arcs.net.weight(v) / commodity.weight();
    }
    Commodity.Support support = commodity.support();
    for (int i = 0; i < support.size(); i++) {
      int arc = support.arcs()[i];
      int p = firstFlow[k] + i;
      column[p] = shares.column[arc];
      from[p] = node[at.arcs.tail[arc]];
      to[p] = node[at.arcs.head[arc]];
      flow[p] = support.flow()[i];
      inertia[column[p]] += commodity.weight() / flowStep[k];
      heightStep[from[p]]++;
      heightStep[to[p]]++;
    }
    for (int i = firstNode[k]; i < firstNode[k + 1]; i++) {
      heightStep[i] = 0.5 / (flowStep[k] * Math.max(1, heightStep[i]));
    }
  }

  /** About the work of one iteration. */
  int size() {
    return flow.length + shares.size();
  }

  /** Runs from the iterate, and leaves the result in it. */
  void run(int iterations, Runnable check) {
    for (int k = 0; k < flowStep.length; k++) {
      pull(k);
    }
    for (int left = iterations; left > 0; left--) {
      if (left % 8 == 0) {
        check.run();
      }
      iterate(left > 1 ? Step.halpern(iterations - left) : Step.PLAIN);
    }
    shares.store();
    for (int k = 0; k < flowStep.length; k++) {
      store(k);
    }
  }

  private void iterate(Step step) {
    shares.iterate(step);
    for (int k = 0; k < flowStep.length; k++) {
      moveFlows(k, step);
      moveHeights(k, step);
      pull(k);
    }
  }

  /** Finds where each flow would go if it had no limits, and tells the shares. */
  private void pull(int k) {
    double size = flowStep[k];
    double inertia = at.commodities[k].weight() / size;
    double[] share = shares.update;
    double[] pull = shares.pull;
    for (int p = firstFlow[k], end = firstFlow[k + 1]; p < end; p++) {
      int j = column[p];
      double free = flow[p] + size * (height[to[p]] - height[from[p]] - length[j]);
      wanted[p] = free;
      double over = free - share[j];
      pull[2 * j] += inertia * Step.positive(over);
      pull[2 * j + 1] += inertia * (0.5 + Math.copySign(0.5, over + NEAR));
    }
  }

  private void moveFlows(int k, Step step) {
    double[] share = shares.update;
    for (int p = firstFlow[k], end = firstFlow[k + 1]; p < end; p++) {
      double next = Step.positive(wanted[p] - Step.positive(wanted[p] - share[column[p]]));
      double reflected = 2 * next - flow[p];
      outflow[to[p]] -= reflected;
      outflow[from[p]] += reflected;
      flow[p] = step.mix(next, flow[p], flowAnchor[p]);
    }
  }

  private void moveHeights(int k, Step step) {
    double most = ceiling[k];
    for (int i = firstNode[k], end = firstNode[k + 1]; i < end; i++) {
      double next = height[i] + heightStep[i] * (demand[i] + outflow[i]);
      outflow[i] = 0;
      height[i] =
          step.mix(Step.positive(next - Step.positive(next - most)), height[i], heightAnchor[i]);
    }
  }

  /** An arc's price is what it climbs, so that no path of the support is shorter than a height. */
  private void store(int k) {
    Commodity old = at.commodities[k];
    double[] flows = new double[old.support().size()];
    double[] prices = new double[flows.length];
    for (int i = 0, p = firstFlow[k]; i < flows.length; i++, p++) {
      flows[i] = flow[p] > TINY ? flow[p] : 0;
      prices[i] = Step.positive(height[to[p]] - height[from[p]] - length[column[p]]);
    }
    at.commodities[k] =
        old.with(
            new Commodity.Support(old.support().arcs(), flows, prices, old.support().idle()),
            Arrays.copyOfRange(height, firstNode[k], firstNode[k + 1]));
  }
}
