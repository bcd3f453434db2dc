package org.deltaplan.verify;

import java.util.OptionalLong;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;

/** Visits every plan of a tiny graph. It prunes nothing but cycles: it is the tests' oracle. */
public final class BruteForce {
  /** The most choices of one arc per version that are enumerated. */
  public static final long MAX_CHOICES = 1_000_000_000;

  /** The most versions that are enumerated, which bounds the recursion. */
  public static final int MAX_VERSIONS = 1_000;

  /** Receives each plan's arcs, in an array that is reused, and says whether to go on. */
  public interface Visitor {
    boolean visit(int[] arcs, Costs costs);
  }

  private final Network net;
  private final Visitor visitor;
  private final int[] arcs;

  private BruteForce(Network net, Visitor visitor) {
    this.net = net;
    this.visitor = visitor;
    arcs = new int[net.versions()];
  }

  /** Whether the graph is small enough. */
  public static boolean accepts(Network net) {
    return choices(net) <= MAX_CHOICES && net.versions() <= MAX_VERSIONS;
  }

  /** The number of ways to give each version an arc, saturating. */
  public static long choices(Network net) {
    long choices = 1;
    for (int v = 0; v < net.versions(); v++) {
      choices = Numbers.multiply(choices, net.inDegree(v));
    }
    return choices;
  }

  /** Visits every plan, and returns false if the visitor stopped it. */
  public static boolean forEachPlan(Network net, Visitor visitor) {
    return new BruteForce(net, visitor).choose(0);
  }

  /** The optimum, or empty if the problem is infeasible. */
  public static OptionalLong optimum(Network net, Problem problem) {
    long[] best = {Long.MAX_VALUE};
    forEachPlan(
        net,
        (arcs, costs) -> {
          if (problem.allows(costs)) {
            best[0] = Math.min(best[0], problem.objective(costs));
          }
          return true;
        });
    return best[0] == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(best[0]);
  }

  private boolean choose(int version) {
    if (version == net.versions()) {
      return visitor.visit(arcs, costs());
    }
    for (int i = 0; i < net.inDegree(version); i++) {
      arcs[version] = net.inArc(version, i);
      int above = net.tail(arcs[version]);
      while (above < version) {
        above = net.tail(arcs[above]);
      }
      if (above != version && !choose(version + 1)) {
        return false;
      }
    }
    return true;
  }

  private Costs costs() {
    long storage = 0;
    long sum = 0;
    long max = 0;
    for (int v = 0; v < net.versions(); v++) {
      long retrieval = 0;
      for (int u = v; u != net.root(); u = net.tail(arcs[u])) {
        retrieval += net.retrieval(arcs[u]);
      }
      storage += net.storage(arcs[v]);
      sum += net.weight(v) * retrieval;
      max = Math.max(max, retrieval);
    }
    return new Costs(storage, sum, max);
  }
}
