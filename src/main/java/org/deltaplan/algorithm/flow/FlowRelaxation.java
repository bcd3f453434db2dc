package org.deltaplan.algorithm.flow;

import static org.deltaplan.algorithm.lp.LinearProgram.FAR;
import static org.deltaplan.algorithm.lp.LinearProgram.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.bound.ColumnPricing;
import org.deltaplan.algorithm.bound.Cut;
import org.deltaplan.algorithm.bound.CutPool;
import org.deltaplan.algorithm.bound.LagrangianBound;
import org.deltaplan.algorithm.bound.MasterProgram;
import org.deltaplan.algorithm.bound.MasterProgram.Column;
import org.deltaplan.algorithm.bound.Relaxation;
import org.deltaplan.algorithm.lp.LinearProgram;
import org.deltaplan.algorithm.lp.SparseVector;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalHints;
import org.deltaplan.solve.Proof;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * The model with one flow per commodity, solved by Benders' decomposition. Arcs and cuts enter the
 * master program as they are needed, and each round's dual values are turned into an exact bound.
 */
public final class FlowRelaxation implements Relaxation {
  /** Threads do not pay on a smaller graph. */
  public static final int VERSIONS_FOR_THREADS = 1000;

  private static final int PRICINGS = 3;

  /**
   * Versions are grouped anew, and the pool is lost, if sharing flows may lose this much of the
   * gap.
   */
  private static final double REGROUPING = 0.3;

  private static final int POOL_PASSES = 3;

  /** How far the point at which cuts are taken moves towards each solution. */
  private static final double PULL_AT_ROOT = 0.3;

  private static final double PULL = 0.6;

  private final Search search;
  private final FractionalHints hints;
  private final boolean msr;

  /** The network with lengths reduced by shortest paths; {@link #least} is what that takes off. */
  private final Network net;

  private final long[] nearest;
  private final long least;
  private final int[] smallest;
  private final CutPool pool = new CutPool();
  private Coarseness coarseness;
  private Commodities commodities;
  private Separation separation;
  private MasterProgram master;
  private @Nullable LagrangianBound lastBound;

  /** For BSR, the row of the budget. */
  private int retrievalRow;

  /** The search must have a plan. */
  public FlowRelaxation(Search search, Coarseness coarseness, FractionalHints hints) {
    this.search = search;
    this.coarseness = coarseness;
    this.hints = hints;
    msr = search.problem().kind().budgetsStorage();
    Network whole = search.network();
    nearest = ShortestPaths.fromRoot(whole);
    Network.Builder reduced = new Network.Builder(whole.weights());
    for (int arc = 0; arc < whole.arcs(); arc++) {
      reduced.add(
          whole.tail(arc),
          whole.head(arc),
          whole.storage(arc),
          nearest[whole.tail(arc)] + whole.retrieval(arc) - nearest[whole.head(arc)]);
    }
    net = reduced.build();
    least = IntStream.range(0, net.versions()).mapToLong(v -> whole.weight(v) * nearest[v]).sum();
    smallest = Arborescence.ofStorage(net).arcs();
    int[] plan = search.best().orElseThrow();
    commodities = coarseness.commodities(net, plan, box());
    build(plan, arc -> plan[net.head(arc)] == arc ? 1 : 0);
    separation.cuts().forEach(master::add);
  }

  private CostLimits box() {
    CostLimits box = CostLimits.of(search.problem(), search.upper());
    return new CostLimits(box.storage(), Math.max(0, box.retrieval() - least), true);
  }

  private void build(int[] plan, IntToDoubleFunction share) {
    CostLimits box = box();
    long minStorage = Trees.costs(net, smallest).storage();
    double bytes = (Math.max(0, box.storage() - minStorage) + 1 + minStorage / 1e3) / SPAN;
    master =
        new MasterProgram(
            net,
            coarseness.rows(net, plan, box),
            msr
                ? new MasterProgram.Scale(bytes, box.storage(), 1 / commodities.unit, least)
                : new MasterProgram.Scale(bytes, -1, 1 / bytes, 0),
            search::check);
    LinearProgram lp = master.program();
    SparseVector all = new SparseVector();
    for (int k = 0; k < commodities.count(); k++) {
      commodities.column[k] = lp.addColumn(msr ? 1 : 0, FAR, new SparseVector());
      all.add(commodities.column[k], 1);
    }
    if (!msr) {
      all.add(lp.addColumn(1e3, FAR, new SparseVector()), -1);
      retrievalRow = lp.addRow(-FAR, box.retrieval() / commodities.unit, all);
    }
    IntStream.concat(Arrays.stream(smallest), Arrays.stream(plan))
        .forEach(arc -> master.add(arc, 0));
    double[] mean =
        IntStream.range(0, net.arcs())
            .mapToDouble(arc -> master.heavy(arc) ? share.applyAsDouble(arc) : Skeleton.UNLIMITED)
            .toArray();
    separation = new Separation(search, net, commodities, mean, plan, box.retrieval());
  }

  /** A gap, as a share of the retrieval. */
  private double share(double gap) {
    return (msr ? gap : gap * price()) / (box().retrieval() + 1);
  }

  @Override
  public boolean isTooCoarse(double gap) {
    double light =
        Arrays.stream(smallest)
            .filter(arc -> !master.heavy(arc))
            .mapToDouble(arc -> (double) net.storage(arc))
            .sum();
    return commodities.inside + price() * light / 10 > share(gap) * box().retrieval();
  }

  /** Cuts hold for any commodity, so the new ones inherit. */
  @Override
  public boolean refine(double gap) {
    if (coarseness.isExact()) {
      return false;
    }
    coarseness = coarseness.finer(share(gap), net.versions());
    Commodities before = commodities;
    int[] parent = new int[net.versions()];
    for (int k = 0; k < commodities.count(); k++) {
      for (int v : commodities.members[k]) {
        parent[v] = k;
      }
    }
    MasterProgram old = master;
    int[] plan = search.best().orElseThrow();
    boolean regrouping =
        commodities.inside > REGROUPING * share(gap) * box().retrieval() || coarseness.isExact();
    if (regrouping && commodities.count() < net.versions()) {
      pool.clear();
      commodities = coarseness.commodities(net, plan, box());
    }

    build(plan, separation::mean);

    Map<Integer, List<Integer>> heirs =
        IntStream.range(0, commodities.count())
            .boxed()
            .collect(Collectors.groupingBy(k -> parent[commodities.sinks[k][0]]));
    old.columns().forEach(column -> master.add(column.arc, 0));
    long[] zeros = new long[net.versions() + 1];
    for (Cut cut : old.cuts()) {
      search.check();
      if (commodities == before) {
        master.add(cut);
      } else if (old.dual(cut) > 0 && cut instanceof PotentialCut heights) {
        heirs
            .getOrDefault(heights.commodity, List.of())
            .forEach(k -> master.add(heights.passedTo(net, commodities, k, zeros)));
      } else if (old.dual(cut) > 0) {
        master.add(cut);
      }
    }
    separation.cuts().forEach(master::add);
    return true;
  }

  @Override
  public MasterProgram master() {
    return master;
  }

  /** What a unit of retrieval costs in the master's last solution. */
  private double retrievalWeight() {
    return msr ? 1 : Math.max(1e-7, -master.program().dual(retrievalRow));
  }

  /** The retrieval that a byte is worth there. */
  private double price() {
    return master.bytePrice() * commodities.unit / retrievalWeight();
  }

  @Override
  public Round round() {
    lastBound = null;
    Proof.Leaf leaf = null;
    for (int pass = 0; pass < POOL_PASSES && master.solve() && !master.breaksRows(); pass++) {
      double gap = Math.max(0, search.ceiling() + 1 - master.objective());
      List<Cut> known = pool.broken(master, 1e-7 + 0.2 * share(gap) * SPAN / commodities.count());
      known.forEach(master::add);
      if (known.isEmpty()) {
        break;
      }
    }
    int added = 1;
    for (int pass = 0; pass < PRICINGS && added > 0; pass++) {
      master.solveConnected();
      FlowDuals duals = new FlowDuals(master, commodities, retrievalWeight());
      double[] earned = duals.earnings(net.arcs());
      added = ColumnPricing.addColumns(master, arc -> earned[arc], arc -> 0);
      leaf = added == 0 || pass == PRICINGS - 1 ? bound(duals) : null;
    }
    master.solve();
    double value = master.objective();
    if (master.breaksRows() || (leaf != null && leaf.bound() > search.ceiling())) {
      return new Round(leaf, value, 0, added > 0);
    }
    Column[] used = master.used();
    separation.approach(master.shares(), master.isAtRoot() ? PULL_AT_ROOT : PULL);
    List<PotentialCut> cuts = separation.cuts();
    double[] violation =
        cuts.stream().mapToDouble(cut -> Math.max(0, master.violation(cut, used))).toArray();
    double shortfall = Arrays.stream(violation).sum();
    double worthwhile = Math.max(1e-7, Math.min(shortfall, SPAN) / violation.length / 10);
    double doubt = master.unscaled(shortfall * retrievalWeight()) - master.unscaled(0);
    pool.collect(master);
    IntStream.range(0, violation.length)
        .filter(i -> violation[i] > worthwhile)
        .mapToObj(cuts::get)
        .forEach(master::add);
    return new Round(
        leaf,
        value,
        doubt,
        added > 0 || separation.lags() || Arrays.stream(violation).anyMatch(by -> by > worthwhile));
  }

  @Override
  public Optional<LagrangianBound> lastBound() {
    return Optional.ofNullable(lastBound);
  }

  private Proof.@Nullable Leaf bound(FlowDuals duals) {
    try {
      LagrangianBound bound = duals.inequality(price(), box(), nearest);
      bound.addConstant(least);
      Proof.Leaf leaf = bound.leaf(search.problem());
      lastBound = bound;
      return leaf;
    } catch (ArithmeticException overflow) {
      // Dual values this large give no bound; the next round's may.
      return null;
    }
  }

  @Override
  public void suggest() {
    hints.suggest(master.capacities(), price());
  }
}
