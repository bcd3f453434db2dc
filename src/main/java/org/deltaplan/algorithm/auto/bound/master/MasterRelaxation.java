package org.deltaplan.algorithm.auto.bound.master;

import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.branch.Split;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/** A relaxation that tightens a {@link MasterProgram} by columns and by cuts of its own. */
public abstract class MasterRelaxation implements Relaxation {
  /**
   * For each side of a split that is tried. More choose better splits, and make each node slower.
   */
  private static final int PIVOTS = 25;

  /** Cuts can go on gaining for long, so a node may have so many windows of rounds. */
  protected static final int WINDOWS = 40;

  /** On so few arcs, cuts that are still found are no sign that the numbers can be trusted. */
  private static final int TINY_GRAPH = 300;

  private @Nullable LagrangianBound last;
  private boolean changed;

  public abstract MasterProgram master();

  /** The search that it works in now. */
  protected abstract Search search();

  /** Ends a round, after a pricing and a solve that had this objective. */
  protected final Round after(
      long bound, ColumnPricing.Outcome priced, double value, double doubt, boolean newCuts) {
    last = priced.bound();
    changed = priced.added() || newCuts;
    Proof.Leaf leaf = priced.leaf();
    double lag = value - Math.max(bound, leaf == null ? 0 : leaf.bound());
    return new Round(leaf, new Stalling.Progress(value, lag, doubt), changed);
  }

  /** Whether there is no point in cuts yet, or any more. */
  protected final boolean needsNoCuts(ColumnPricing.Outcome priced) {
    Proof.Leaf leaf = priced.leaf();
    return master().breaksRows() || (leaf != null && leaf.bound() > search().ceiling());
  }

  @Override
  public final void impose(List<ArcCount> counts) {
    last = null;
    master().impose(counts);
  }

  @Override
  public final boolean allows(int arc) {
    return !master().excludes(arc);
  }

  /**
   * Offers the quickest plan over the arcs in use, which is the solution's own if that is whole.
   */
  @Override
  public void suggest() {
    double[] share = master().capacities();
    Subnetwork used = Subnetwork.keeping(search().network(), arc -> share[arc] > 0.5);
    if (Arborescence.ofStorage(used.network()).spans()) {
      search().offerIfFits(used.lift(ShortestPaths.plan(used.network())));
    }
  }

  @Override
  public final Optional<Endgame.Core> core(long bound) {
    return Optional.ofNullable(last).map(LagrangianBound::core);
  }

  @Override
  public final Solution solution(long bound, double gap) {
    MasterProgram master = master();
    // A bound that lags far behind the master's objective shows that rounding has the upper hand.
    boolean trusted =
        master.solve()
            && ((changed && master.net.arcs() > TINY_GRAPH)
                || master.objective() - bound < gap / 2);
    return new Solution(
        master.columns.shares(),
        1e-6,
        master::heavy,
        master.net::storage,
        trusted,
        new Pivots(master));
  }

  /** Tries a side by a few pivots of the dual simplex method. */
  private record Pivots(MasterProgram master) implements Solution.Probes {
    @Override
    public List<Split> prepare(List<Split> splits) {
      splits.forEach(split -> master.counts.row(split.arcs()));
      master.solve();
      return splits;
    }

    @Override
    public double gain(ArcCount side) {
      double least = side.atLeast ? side.limit : -LinearProgram.FAR;
      double most = side.atLeast ? LinearProgram.FAR : side.limit;
      return master.unscaled(master.lp.probe(master.counts.row(side.arcs), least, most, PIVOTS))
          - master.objective();
    }
  }
}
