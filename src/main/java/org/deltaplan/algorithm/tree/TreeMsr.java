package org.deltaplan.algorithm.tree;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Bounding;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Sweep;

/**
 * DP-MSR (Guo et al.): the paper's practical dynamic program on an extracted tree, with geometric
 * steps on storage and pruning at the budget. One run gives the whole frontier, and so BSR too.
 * With ε = 0 nothing is rounded, and it is exact on forests in pseudo-polynomial time.
 */
public final class TreeMsr extends Described implements Bounding {
  private static final Guarantee GUARANTEE = Guarantee.of("exact on trees at eps=0");
  private static final double PRICED_STEP = 0.03;

  /** A plan this much larger than the best may still be polished into a better one. */
  private static final double LARGER = 0.15;

  public TreeMsr() {
    super(
        "dp-msr",
        "Dynamic program on an extracted tree, with geometric steps on storage.",
        Problem.Kind.MSR,
        Problem.Kind.BSR);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return GUARANTEE;
  }

  @Override
  public double defaultEpsilon() {
    return 0.05;
  }

  @Override
  public OptionalLong highestBound(VersionGraph graph, Problem problem, double epsilon) {
    return epsilon == 0 && Neighbours.isForest(graph.network()) ? ANY : OptionalLong.empty();
  }

  @Override
  public void search(Search search) {
    solve(search, Long.MAX_VALUE);
  }

  /** The same for a search that has a plan, and so needs none that is much larger. */
  public void improve(Search search) {
    solve(search, largestOfUse(search));
  }

  /** For BSR, a little more storage than the best plan's. MSR has its budget for that. */
  private static long largestOfUse(Search search) {
    return search.problem().kind().budgetsStorage()
        ? Long.MAX_VALUE
        : Numbers.stretch(search.upper(), LARGER);
  }

  /** Offers the best plan found on the paper's forest, up to an objective. */
  private void solve(Search search, long most) {
    Forest forest = Forest.extract(search.network());
    double epsilon = epsilon(search);
    List<SumTable.State> states =
        new SumProgram(forest, search, CostLimits.of(search.problem(), most), epsilon).run();
    long objective = Long.MAX_VALUE;
    if (!states.isEmpty()) {
      boolean msr = search.problem().kind().budgetsStorage();
      SumTable.State best = states.get(msr ? states.size() - 1 : 0);
      search.offer(forest.plan(best.choices));
      objective = msr ? best.retrieval : best.storage;
    }
    if (epsilon == 0 && forest.isWholeGraph()) {
      search.bound(Math.min(objective, Numbers.add(most, 1)));
    }
  }

  /**
   * About the least retrieval plus priced storage on a forest around a plan. Of the whole copies
   * above a size, the plan's are free, and the others are left out.
   */
  public static int[] atPrice(Forest forest, Search search, double price, int[] plan, long size) {
    Network net = forest.net;
    double all = IntStream.range(0, net.arcs()).mapToDouble(net::storage).sum();
    double capped = Math.min(price, 0x1p60 / (all + 1));
    IntToLongFunction charge =
        arc ->
            net.materialises(arc) && net.storage(arc) > size
                ? (plan[net.head(arc)] == arc ? 0 : -1)
                : (long) (capped * net.storage(arc));
    return forest.plan(new SumProgram(forest, search, charge, PRICED_STEP).run().get(0).choices);
  }

  @Override
  public void trace(Sweep sweep) {
    sketch(sweep.scope(), epsilon(sweep.scope()), sweep::offer);
  }

  /** Gives each plan of the frontier up to the search's budget. */
  public static void sketch(Search scope, double epsilon, Consumer<int[]> plans) {
    Forest forest = Forest.extract(scope.network());
    for (SumTable.State state :
        new SumProgram(forest, scope, CostLimits.of(scope.problem(), Long.MAX_VALUE), epsilon)
            .run()) {
      plans.accept(forest.plan(state.choices));
    }
  }
}
