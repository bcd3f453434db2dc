package org.deltaplan.algorithm.auto.bound.max.cut;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.bound.master.ColumnPricing;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.algorithm.auto.bound.master.CutPool;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.bound.master.MasterRelaxation;
import org.deltaplan.algorithm.auto.bound.master.StorageRows;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the storage of the plans within a radius: a fractional plan must cross every jump cut or,
 * if there are few layers, every timed cut. It starts with few heavy arcs, and is refined from
 * there.
 */
public final class CutRelaxation extends MasterRelaxation {

  /**
   * How many arcs of the smallest plan are heavy at first, at most. More give a better bound from
   * slower rounds.
   */
  private static final int HEAVY_AT_FIRST = 300;

  /** What light arcs hide is only guessed, so it never counts as more than this share of a gap. */
  private static final double LIKELY_HIDDEN = 0.5;

  /** The guess, for each byte of the smallest plan's light arcs. More refines sooner. */
  private static final double HIDDEN_PER_BYTE = 5.0 / 3;

  /** Timed cuts are stronger, but a round of them takes a maximum flow for each version. */
  private static final int MOST_VERSIONS_TIMED = 1000;

  /** In one round. More bring the bound nearer to the program's value, and delay the cuts. */
  private static final int PRICINGS = 3;

  /** At most, in one pricing. Fewer leave parts of the solution cut off from the root. */
  private static final int CONNECTING_SOLVES = 10;

  /** With so many old cuts broken, it saves the search for new ones, which might be better. */
  private static final int ENOUGH_FROM_POOL = 30;

  /** Plans drawn from each solution. Each takes an arborescence. */
  private static final int DRAWS = 8;

  private final Network net;
  private final FractionalHints hints;
  private final long[] nearest;
  private final Arborescence smallest;
  private final CutPool pool = new CutPool();
  private final Terminals terminals = new Terminals();

  /** With timed cuts, no arc is light. */
  private final LightArcs light;

  private final SplittableRandom random = new SplittableRandom(0);
  private Search search;
  private long radius;

  /** The time of a column whose time does not matter, or is past the radius. */
  private long latest;

  private boolean timed;
  private @Nullable TimedStart ascent;

  private double bytes;
  private MasterProgram master;

  /** The search is of BMR, and the plan any one to take the first columns from. */
  public CutRelaxation(Search search, int[] plan, FractionalHints hints) {
    this(search, plan, hints, HEAVY_AT_FIRST);
  }

  CutRelaxation(Search search, int[] plan, FractionalHints hints, int heavy) {

    this.search = search;
    this.hints = hints;
    net = search.network();
    nearest = ShortestPaths.fromRoot(net);
    smallest = Arborescence.ofStorage(net);
    radius = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    light = new LightArcs(net, search.ceiling(), heavy);
    latest = radius;
    master = newMaster();
    addPlan(plan);
    addPlan(smallest.arcs());
    chooseCuts();
  }

  /** With few layers, and chains of several deltas, timed cuts are much the stronger. */
  private void chooseCuts() {
    Optional<Layers> layers =
        Layers.of(net, radius)
            .filter(times -> times.count() > 2 && net.versions() <= MOST_VERSIONS_TIMED)
            .filter(
                times ->
                    (long) times.count() * net.arcs() <= TimedStart.MOST_COPIES
                        && Part.TIMED_CUTS.isOn());
    ascent = layers.map(times -> new TimedStart(Arcs.of(net), radius, search::check)).orElse(null);
    timed = ascent != null;
    latest = layers.map(times -> (times.count() - 1) * times.unit()).orElse(radius);
    if (timed) {
      master = newMaster();
    }
  }

  private MasterProgram newMaster() {
    bytes = (search.ceiling() + 1.0) / SPAN;
    return new MasterProgram(
        net,
        new StorageRows(net, smallest, timed ? -1 : light.largest()),
        new MasterProgram.Scale(bytes, -1, 1 / bytes, 0),
        () -> search.check());
  }

  private boolean usable(int arc) {
    return nearest[net.tail(arc)] + net.retrieval(arc) <= radius;
  }

  private void addPlan(int[] plan) {
    long[] retrieval = Trees.retrievals(net, plan);
    Arrays.stream(plan).forEach(arc -> addColumn(arc, retrieval[net.head(arc)]));
  }

  private void addColumn(int arc, long time) {
    if (usable(arc)) {
      master.add(
          arc,
          net.materialises(arc) ? net.retrieval(arc) : timed && time <= radius ? time : latest);
    }
  }

  /** Goes on to another search on the same network, with the cuts that it has. */
  void moveTo(Search next) {
    long old = radius;
    search = next;

    radius = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    if (radius != old) {
      pool.clear();
      chooseCuts();
      if (!timed) {
        rebuild();
      }
    }
  }

  private void rebuild() {
    MasterProgram old = master;
    master = newMaster();
    old.columns.all().forEach(column -> addColumn(column.arc, radius));
    ShortestPaths paths = new ShortestPaths(net);
    for (Cut cut : old.cuts()) {
      search.check();
      if (old.dual(cut) > 0 && cut instanceof JumpCut jump) {
        JumpCut moved = jump.at(radius, paths);
        if (moved.arcs.stream().allMatch(master::heavy)) {
          master.add(moved);
        }
      } else if (old.dual(cut) > 0 && !(cut instanceof TimedCut)) {
        master.add(cut);
      }
    }
    addPlan(smallest.arcs());
  }

  @Override
  public double hiddenShare(double gap) {
    // Light arcs cost what they do in the smallest plan, and a quick plan may need far larger ones.
    return timed ? 0 : Math.min(LIKELY_HIDDEN, HIDDEN_PER_BYTE * light.storage() / gap);
  }

  @Override
  public boolean refine(double gap) {
    if (timed || light.largest() == 0) {
      return false;
    }
    light.makeFewer();
    pool.clear();
    rebuild();
    return true;
  }

  @Override
  public Stalling.Patience patience(boolean fresh) {
    return new Stalling.Patience(fresh ? 12 : 3, WINDOWS);
  }

  @Override
  protected Search search() {
    return search;
  }

  /** It serves a single thread, so it goes on itself, with the cuts of all the nodes. */
  @Override
  public Relaxation fork() {
    return this;
  }

  @Override
  public long footprint() {
    return 0;
  }

  @Override
  public MasterProgram master() {
    return master;
  }

  @Override
  public Round round(long bound, int threads) {
    if (ascent != null) {
      boolean more = ascent.improve();
      Proof.Leaf leaf = ascent.leaf();
      if (!more) {
        ascent.seed(master, net);
        addPlan(smallest.arcs());
        ascent = null;
      }
      return new Round(leaf, null, true);
    }
    ColumnPricing.Outcome priced =
        ColumnPricing.priceOut(master, search.problem(), PRICINGS, this::solved);

    master.solve();
    double value = master.objective();
    if (needsNoCuts(priced)) {
      return after(bound, priced, value, 0, false);
    }
    List<Cut> cuts = brokenCuts();
    pool.collect(master);
    cuts.forEach(master::add);
    return after(bound, priced, value, 0, !cuts.isEmpty());
  }

  private CutDuals solved() {
    // Timed cuts see what is cut off as well.
    if (timed) {
      master.solve();
    } else {
      master.solveConnected(CONNECTING_SOLVES);
    }
    return new CutDuals(net, latest, Layers.of(net, radius), master, bytes, this::usable);
  }

  private List<Cut> brokenCuts() {
    List<Cut> cuts = new ArrayList<>(pool.broken(master));
    if (cuts.size() >= ENOUGH_FROM_POOL) {
      return cuts;
    }
    if (!timed) {
      cuts.addAll(terminals.brokenCuts(search, master.capacities()));
    } else {
      TimedSeparation separation =
          new TimedSeparation(net, Layers.of(net, radius).orElseThrow(), master);
      for (int v = 0; v < net.versions(); v++) {
        search.check();
        separation.around(v).ifPresent(cuts::add);
      }
    }
    return cuts;
  }

  @Override
  public void suggest() {
    if (ascent != null) {
      return;
    }

    super.suggest();
    for (int draw = 0; timed && draw < DRAWS; draw++) {
      search.offerIfFits(TimedRounding.draw(net, master.columns, random));
    }
    hints.suggest(master.capacities(), 0);
  }
}
