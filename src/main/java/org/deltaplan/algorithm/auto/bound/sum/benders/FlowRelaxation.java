package org.deltaplan.algorithm.auto.bound.sum.benders;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;
import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.algorithm.auto.bound.master.ArcColumns.Column;
import org.deltaplan.algorithm.auto.bound.master.ColumnPricing;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.bound.master.MasterRelaxation;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalPlan;
import org.deltaplan.solve.Search;

/**
 * The model with one flow per commodity, solved by Benders' decomposition. Arcs and cuts enter the
 * master program as they are needed, and each round's dual values are turned into an exact bound.
 */
public final class FlowRelaxation extends MasterRelaxation {
  /** Threads do not pay on a smaller graph. */
  public static final int VERSIONS_FOR_THREADS = 1000;

  /** In one round. More bring the bound nearer to the program's value, and delay the cuts. */
  private static final int PRICINGS = 2;

  /**
   * A cut is added if it is broken by this share of the mean. Less saves rounds, and makes each
   * solve slower.
   */
  private static final double WORTHWHILE = 0.5;

  private final Target target;
  private final Search search;
  private final FractionalHints hints;

  private CoarseModel model;
  private Separation separation;
  private MasterProgram master;

  /** For BSR, the row of the budget. */
  private int retrievalRow;

  /** The search must have a plan. */
  public FlowRelaxation(Search search, Coarseness coarseness, FractionalHints hints) {
    this.search = search;
    this.hints = hints;
    target = new Target(search);
    model = CoarseModel.first(target, coarseness);

    int[] plan = target.plan();
    separation =
        new Separation(model, arc -> plan[model.net.head(arc)] == arc ? 1 : 0, model.modestPrice());
    master = newMaster();
    separation.cuts(threads(search.limits().threads())).forEach(master::add);
  }

  private FlowRelaxation(FlowRelaxation other) {
    target = other.target;
    search = other.search;
    hints = other.hints;

    model = other.model;
    separation = new Separation(other.separation);
    master = new MasterProgram(other.master);
    retrievalRow = other.retrievalRow;
  }

  /** Adds the arcs of a solution at another budget, and the cuts that are tight there. */
  public void addCutsAt(FractionalPlan solution) {
    Network net = model.net;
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
    return 32L * model.net.arcs()
        + master.cuts().stream()
            .mapToLong(cut -> cut instanceof GroupCut heights ? 2 * heights.bytes() : 0)
            .sum();
  }

  private int threads(int available) {
    return model.net.versions() < VERSIONS_FOR_THREADS ? 1 : available;
  }

  private MasterProgram newMaster() {
    CostLimits box = target.box();
    double unit = model.unit;
    double bytes = (target.spare() + 1 + target.leastStorage / 1e3) / SPAN;
    MasterProgram next =
        new MasterProgram(
            model.net,
            model.rows,
            target.msr
                ? new MasterProgram.Scale(bytes, box.storage(), 1 / unit, target.arcs.least)
                : new MasterProgram.Scale(bytes, -1, 1 / bytes, 0),
            search::check);
    SparseVector all = new SparseVector();
    for (int k = 0; k < model.groups.length; k++) {
      all.add(next.addPartner(target.msr ? 1 : 0), 1);
    }
    if (!target.msr) {
      all.add(next.program().addColumn(1e3, FAR, new SparseVector()), -1);
      retrievalRow = next.program().addRow(-FAR, target.slack() / unit, all);
    }
    IntStream.concat(
            Arrays.stream(Arborescence.ofStorage(model.net).arcs()), Arrays.stream(target.plan()))
        .forEach(arc -> next.add(arc, 0));
    return next;
  }

  /** A gap in the objective, as retrieval. */
  private double asRetrieval(double gap) {
    return target.msr ? gap : gap * price();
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
  public Stalling.Patience patience(boolean fresh) {
    return new Stalling.Patience(fresh ? 5 : 2, WINDOWS);
  }

  @Override
  protected Search search() {
    return search;
  }

  @Override
  public MasterProgram master() {
    return master;
  }

  /** What a unit of retrieval costs in the master's last solution. */
  private double retrievalWeight() {
    return target.msr ? 1 : Math.max(1e-7, -master.program().dual(retrievalRow));
  }

  /** The retrieval that a byte is worth there. */
  private double price() {
    return master.bytePrice() * model.unit / retrievalWeight();
  }

  @Override
  public Round round(long bound, int threads) {

    ColumnPricing.Outcome priced =
        ColumnPricing.priceOut(
            master,
            search.problem(),
            PRICINGS,
            () -> {
              master.solveConnected(1);
              return new FlowDuals(master, model, retrievalWeight(), price());
            });

    master.solve();
    double value = master.objective();
    if (needsNoCuts(priced)) {
      return after(bound, priced, value, 0, false);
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
    return after(
        bound,
        priced,
        value,
        doubt,
        separation.lags() || Arrays.stream(violation).anyMatch(by -> by > worthwhile));
  }

  @Override
  public void suggest() {
    super.suggest();
    hints.suggest(master.capacities(), price());
  }
}
