package org.deltaplan.algorithm.mip;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.deltaplan.graph.Covering;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * A relaxation of BMR that only chooses what to materialise: every version needs a whole copy
 * within the bound, and pays for its cheapest delta if it is none. Shortest paths make a solution a
 * plan.
 */
public final class CoverModel {
  private static final int MOST_TERMS = 2_000_000;

  private CoverModel() {}

  /** Reports the relaxation's bound and plans, unless the model would be too large. */
  public static void bound(Search search) {
    Network net = search.network();
    long bound = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    LinearModel model = new LinearModel();
    Sum storage = new Sum();
    int[] variable = new int[net.arcs()];
    for (int v = 0; v < net.versions(); v++) {
      Sum choice = new Sum();
      int delta = -1;
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        delta =
            !net.materialises(arc) && (delta < 0 || net.storage(arc) < net.storage(delta))
                ? arc
                : delta;
      }
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        if (arc == delta || net.materialises(arc)) {
          variable[arc] = model.binary("x_" + arc);
          choice.plus(1, variable[arc]);
          storage.plus(net.storage(arc), variable[arc]);
        }
      }
      model.equal("parent", choice, 1);
    }
    model.minimise(storage);
    if (addRows(model, net, bound, arc -> variable[arc], MOST_TERMS, search::check)) {
      Natives.load();
      CpSat.solve(
          search,
          model,
          search.ceiling(),
          List.of(),
          chosen -> search.offer(Covering.plan(net, arc -> chosen.test(variable[arc]))));
    }
  }

  /** Adds a covering row per version, and returns false if it stopped at the limit on terms. */
  static boolean addRows(
      LinearModel model,
      Network net,
      long bound,
      IntUnaryOperator variable,
      long mostTerms,
      Runnable check) {
    ShortestPaths paths = new ShortestPaths(net);
    long terms = 0;
    for (int v = 0; v < net.versions() && terms < mostTerms; v++) {
      check.run();
      Sum sources = new Sum();
      for (int copy : copiesNear(net, paths, v, bound)) {
        sources.plus(1, variable.applyAsInt(copy));
      }
      terms += sources.size();
      model.atLeast("cover", sources, 1);
    }
    return terms < mostTerms;
  }

  /** The whole copies from which a version can be retrieved within the radius. */
  private static int[] copiesNear(Network net, ShortestPaths paths, int version, long radius) {
    IntList copies = new IntList();
    for (int u : paths.search(version, false, radius)) {
      long left = radius - paths.distance(u);
      for (int i = 0; i < net.inDegreeWithin(u, left); i++) {
        int arc = net.inArc(u, i);
        if (net.materialises(arc) && net.retrieval(arc) <= left) {
          copies.add(arc);
        }
      }
    }
    return copies.toArray();
  }
}
