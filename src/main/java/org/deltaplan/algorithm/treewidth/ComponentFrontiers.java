package org.deltaplan.algorithm.treewidth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * MSR and BSR on many small components. Only the budget ties them together, so each gets its exact
 * frontier by itself, and the frontiers are added up as in a knapsack.
 */
public final class ComponentFrontiers {
  private static final int LARGEST = 16;

  /** A plan for some of the components. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Point(long storage, long retrieval, int[] arcs, @Nullable Point others) {}

  private ComponentFrontiers() {}

  public static boolean suits(Network net) {
    Partition parts = Partition.weak(net);
    return parts.count() > 1
        && IntStream.range(0, parts.count()).allMatch(p -> parts.members(p).length <= LARGEST);
  }

  /** Proves the optimum, unless the tables outgrow the memory. The search must have a plan. */
  public static void solve(Search search) {
    Network net = search.network();
    CostLimits box = CostLimits.of(search.problem(), search.upper());
    long spare = box.storage() - Arborescence.ofStorage(net).total();
    Partition parts = Partition.weak(net);
    ResourceGuard guard = new ResourceGuard(search);
    List<Point> sum = List.of(new Point(0, 0, new int[0], null));
    for (int p = 0; p < parts.count() && !sum.isEmpty(); p++) {
      List<Point> next = List.of();
      for (Point point :
          frontier(search, Subnetwork.component(net, parts.members(p)), spare, box.retrieval())) {
        guard.spend(sum.size());
        next = merged(next, sum, point, spare, box.retrieval());
      }
      guard.hold(next.size() - sum.size() / 2, 2);
      sum = next;
    }
    boolean msr = search.problem().kind().budgetsStorage();
    if (sum.isEmpty()) {
      search.bound((msr ? box.retrieval() : box.storage()) + 1);
      return;
    }
    int[] plan = new int[net.versions()];
    for (Point point = sum.get(msr ? sum.size() - 1 : 0); point != null; point = point.others) {
      Arrays.stream(point.arcs).forEach(arc -> plan[net.head(arc)] = arc);
    }
    search.offer(plan);
    search.bound(search.problem().objective(Trees.costs(net, plan)));
  }

  /** A component's efficient plans, with storage counted from its least. */
  private static List<Point> frontier(Search search, Subnetwork part, long spare, long retrieval) {
    long least = Arborescence.ofStorage(part.network()).total();
    CostLimits box = new CostLimits(least + spare, retrieval, true);
    OrderedNetwork ordered = OrderedNetwork.of(part.network(), box, search.limits()).orElse(null);
    List<Point> points = new ArrayList<>();
    if (ordered != null) {
      for (BucketElimination.Outcome outcome :
          BucketElimination.run(Pass.ofSum(ordered.net, box, 0), ordered.order, search)) {
        int[] plan = ordered.plan(outcome);
        Costs costs = Trees.costs(part.network(), plan);
        points.add(new Point(costs.storage() - least, costs.sumRetrieval(), part.lift(plan), null));
      }
    }
    return points;
  }

  /**
   * The efficient points among the first ones, and the second with a plan added. Both rise in
   * storage.
   */
  private static List<Point> merged(
      List<Point> first, List<Point> second, Point added, long spare, long retrieval) {
    List<Point> all = new ArrayList<>(first.size() + 8);
    long quickest = retrieval + 1;
    for (int i = 0, j = 0; i < first.size() || j < second.size(); ) {
      long storage = j < second.size() ? second.get(j).storage + added.storage : Long.MAX_VALUE;
      long time = j < second.size() ? second.get(j).retrieval + added.retrieval : 0;
      Point old = i < first.size() ? first.get(i) : null;
      if (old != null
          && (old.storage < storage || (old.storage == storage && old.retrieval <= time))) {
        i++;
        if (old.retrieval < quickest) {
          quickest = old.retrieval;
          all.add(old);
        }
      } else {
        if (time < quickest && storage <= spare) {
          quickest = time;
          all.add(new Point(storage, time, added.arcs, second.get(j)));
        }
        j++;
      }
    }
    return all;
  }
}
