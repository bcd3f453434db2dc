package org.deltaplan.algorithm.auto.bound.sum.benders;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;
import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.ArcColumns.Column;
import org.deltaplan.algorithm.auto.bound.ColumnPricing;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.LagrangianBound;
import org.deltaplan.algorithm.auto.bound.MasterProgram;
import org.deltaplan.algorithm.auto.bound.Relaxation;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalPlan;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * The model with one flow per commodity, solved by Benders' decomposition. Arcs and cuts enter the
 * master program as they are needed, and each round's dual values are turned into an exact bound.
 */
public final class FlowRelaxation implements Relaxation {
  /** Threads do not pay on a smaller graph. */
  public static final int VERSIONS_FOR_THREADS = 1000;

  /** In one round. More bring the bound nearer to the program's value, and delay the cuts. */
  private static final int PRICINGS = 2;

  /**
   * A cut is added if it is broken by this share of the mean. Less saves rounds, and makes each
   * solve slower.
   */
  private static final double WORTHWHILE = 0.5;

  private final FlowNetwork network;
  private final Search search;
  private final FractionalHints hints;

  private CoarseModel model;
  private Separation separation;
  private MasterProgram master;
  private @Nullable LagrangianBound lastBound;

  /** For BSR, the row of the budget. */
  private int retrievalRow;

  /** The search must have a plan. */
  public FlowRelaxation(Search search, Coarseness coarseness, FractionalHints hints) {
    this.search = search;
    this.hints = hints;
    network = new FlowNetwork(search);
    model = CoarseModel.first(network, coarseness);

    int[] plan = network.plan();
    separation =
        new Separation(
            model, arc -> plan[network.net.head(arc)] == arc ? 1 : 0, network.modestPrice());
    master = newMaster();
    separation.cuts(threads(search.limits().threads())).forEach(master::add);
  }

  private FlowRelaxation(FlowRelaxation other) {
    network = other.network;
    search = other.search;
    hints = other.hints;

    model = other.model;
    separation = new Separation(other.separation);
    master = new MasterProgram(other.master);
    retrievalRow = other.retrievalRow;
  }

  /** Adds the arcs of a solution at another budget, and the cuts that are tight there. */
  public void addCutsAt(FractionalPlan solution) {
    Network net = network.net;
    IntStream.range(0, net.arcs())
        .filter(arc -> solution.share(net, arc) > 0)
        .forEach(arc -> master.add(arc, 0));
    new Separation(model, arc -> solution.share(net, arc), solution.price)
        .cuts(threads(search.limits().threads()))
        .forEach(master::add);
  }

  @Override
  public Relaxation fork() {
    return new FlowRelaxation(this);
  }

  @Override
  public long footprint() {
    return 32L * network.net.arcs()
        + master.cuts().stream()
            .mapToLong(cut -> cut instanceof GroupCut heights ? 2 * heights.bytes() : 0)
            .sum();
  }

  private int threads(int available) {
    return network.net.versions() < VERSIONS_FOR_THREADS ? 1 : available;
  }

  private MasterProgram newMaster() {
    CostLimits box = network.box();
    double unit = network.unit;
    double bytes = (network.spare() + 1 + network.smallest.total() / 1e3) / SPAN;
    MasterProgram next =
        new MasterProgram(
            network.net,
            model.rows,
            network.msr
                ? new MasterProgram.Scale(bytes, box.storage(), 1 / unit, network.least)
                : new MasterProgram.Scale(bytes, -1, 1 / bytes, 0),
            search::check);
    SparseVector all = new SparseVector();
    for (int k = 0; k < model.groups.length; k++) {
      all.add(next.addPartner(network.msr ? 1 : 0), 1);
    }
    if (!network.msr) {
      all.add(next.program().addColumn(1e3, FAR, new SparseVector()), -1);
      retrievalRow = next.program().addRow(-FAR, box.retrieval() / unit, all);
    }
    IntStream.concat(Arrays.stream(network.smallest.arcs()), Arrays.stream(network.plan()))
        .forEach(arc -> next.add(arc, 0));
    return next;
  }

  /** A gap in the objective, as retrieval. */
  private double asRetrieval(double gap) {
    return network.msr ? gap : gap * price();
  }

  @Override
  public double hiddenShare(double gap) {
    return model.loss(price()) / asRetrieval(gap);
  }

  @Override
  public boolean refine(double gap) {
    if (model.isExact()) {
      return false;
    }
    CoarseModel before = model;
    model = model.finer(asRetrieval(gap), price());
    separation = separation.in(model);
    if (model.rows != before.rows) {
      MasterProgram old = master;
      master = newMaster();
      old.columns.all().forEach(column -> master.add(column.arc, 0));
      old.cuts().forEach(master::add);
    }
    return true;
  }

  @Override
  public Patience patience() {
    return new Patience(5, 2);
  }

  @Override
  public MasterProgram master() {
    return master;
  }

  /** What a unit of retrieval costs in the master's last solution. */
  private double retrievalWeight() {
    return network.msr ? 1 : Math.max(1e-7, -master.program().dual(retrievalRow));
  }

  /** The retrieval that a byte is worth there. */
  private double price() {
    return master.bytePrice() * network.unit / retrievalWeight();
  }

  @Override
  public Round round(int threads) {

    ColumnPricing.Outcome priced =
        ColumnPricing.priceOut(
            master,
            search.problem(),
            PRICINGS,
            () -> {
              master.solveConnected(1);
              return new FlowDuals(master, model, retrievalWeight(), price());
            });
    lastBound = priced.bound();
    Proof.Leaf leaf = priced.leaf();
    master.solve();
    double value = master.objective();
    if (master.breaksRows() || (leaf != null && leaf.bound() > search.ceiling())) {
      return new Round(leaf, value, 0, priced.added());
    }
    Column[] used = master.columns.used();
    separation.approach(master.columns.shares(), price());
    List<GroupCut> cuts = separation.cuts(threads(threads));
    double[] violation =
        cuts.stream().mapToDouble(cut -> Math.max(0, master.violation(cut, used))).toArray();
    double shortfall = Arrays.stream(violation).sum();
    double worthwhile = Math.max(1e-7, Math.min(shortfall, SPAN) / violation.length * WORTHWHILE);
    double doubt = master.unscaled(shortfall * retrievalWeight()) - master.unscaled(0);
    separation.adjustPenalties(doubt / (search.ceiling() + 1.0 - value));

    master.age();
    IntStream.range(0, violation.length)
        .filter(i -> violation[i] > worthwhile)
        .mapToObj(cuts::get)
        .forEach(master::add);
    return new Round(
        leaf,
        value,
        doubt,
        priced.added()
            || separation.lags()
            || Arrays.stream(violation).anyMatch(by -> by > worthwhile));
  }

  @Override
  public Optional<LagrangianBound> lastBound() {
    return Optional.ofNullable(lastBound);
  }

  @Override
  public void suggest() {
    hints.suggest(master.capacities(), price());
  }
}
