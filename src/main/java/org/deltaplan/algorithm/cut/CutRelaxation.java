package org.deltaplan.algorithm.cut;

import static org.deltaplan.algorithm.lp.LinearProgram.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.bound.Arcs;
import org.deltaplan.algorithm.bound.ColumnPricing;
import org.deltaplan.algorithm.bound.Cut;
import org.deltaplan.algorithm.bound.CutPool;
import org.deltaplan.algorithm.bound.LagrangianBound;
import org.deltaplan.algorithm.bound.MasterProgram;
import org.deltaplan.algorithm.bound.MasterProgram.Column;
import org.deltaplan.algorithm.bound.Relaxation;
import org.deltaplan.algorithm.bound.StorageRows;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.solve.FractionalHints;
import org.deltaplan.solve.Proof;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the storage of the plans within a radius: a fractional plan must cross every jump cut or,
 * if there are few layers, every timed cut. It starts with few heavy arcs, and is refined from
 * there.
 */
public final class CutRelaxation implements Relaxation {
  /** How many arcs of the smallest plan are heavy at first, at most. */
  private static final int HEAVY_AT_FIRST = 300;

  private static final int MOST_VERSIONS_TIMED = 1000;
  private static final int PRICINGS = 3;
  private static final int CONNECTING_SOLVES = 10;
  private static final int ENOUGH_FROM_POOL = 30;
  private static final int DRAWS = 8;

  private final Network net;
  private final FractionalHints hints;
  private final long[] nearest;
  private final Arborescence smallest;
  private final CutPool pool = new CutPool();
  private final Terminals terminals = new Terminals();

  /** The storage of each arc of the smallest plan, rising. */
  private final long[] sizes;

  private final SplittableRandom random = new SplittableRandom(0);
  private Search search;
  private long radius;

  /** The time of a column whose time does not matter, or is past the radius. */
  private long latest;

  /** The most storage of a light arc, unless the cuts are timed. */
  private long light;

  private boolean timed;
  private @Nullable TimedStart ascent;
  private @Nullable LagrangianBound last;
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
    sizes = Arrays.stream(smallest.arcs()).mapToLong(net::storage).sorted().toArray();
    radius = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    long slack = Math.max(0, search.ceiling() - Arrays.stream(sizes).sum());
    light = Math.max(largestBelow(heavy), slack / (2L * net.versions()));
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
            .filter(times -> (long) times.count() * net.arcs() <= TimedStart.MOST_COPIES);
    ascent = layers.map(times -> new TimedStart(Arcs.of(net), radius, search::check)).orElse(null);
    timed = ascent != null;
    latest = layers.map(times -> (times.count() - 1) * times.unit()).orElse(radius);
    if (timed) {
      master = newMaster();
    }
  }

  /** The storage that all but so many arcs of the smallest plan keep to. */
  private long largestBelow(long count) {
    return count < sizes.length ? sizes[(int) (sizes.length - 1 - count)] : 0;
  }

  private MasterProgram newMaster() {
    bytes = (search.ceiling() + 1.0) / SPAN;
    return new MasterProgram(
        net,
        new StorageRows(net, smallest, timed ? -1 : light),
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
    last = null;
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
    old.columns().forEach(column -> addColumn(column.arc, radius));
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
  public boolean isTooCoarse(double gap) {
    return !timed && Arrays.stream(sizes).filter(size -> size <= light).sum() > 0.2 * gap;
  }

  @Override
  public boolean refine(double gap) {
    if (timed || light == 0) {
      return false;
    }
    long heavy = Arrays.stream(sizes).filter(size -> size > light).count();
    light = Math.min(light / 2, largestBelow(Math.max(HEAVY_AT_FIRST, 3 * heavy)));

    pool.clear();
    rebuild();
    return true;
  }

  @Override
  public Patience patience() {
    return new Patience(12, 3);
  }

  @Override
  public MasterProgram master() {
    return master;
  }

  @Override
  public Round round(int threads) {
    if (ascent != null) {
      boolean more = ascent.improve();
      Proof.Leaf leaf = ascent.leaf();
      if (!more) {
        ascent.seed(master, net);
        addPlan(smallest.arcs());
        ascent = null;
      }
      return new Round(leaf, Double.NaN, 0, true);
    }
    Proof.Leaf leaf = null;
    last = null;
    int added = 1;
    for (int pass = 0; pass < PRICINGS && added > 0; pass++) {
      // Timed cuts see what is cut off as well.
      if (timed) {
        master.solve();
      } else {
        master.solveConnected(CONNECTING_SOLVES);
      }
      try {
        double paid = master.cuts().stream().mapToDouble(master::dual).sum();
        LagrangianBound bound = new LagrangianBound(master, 1, bytes, (SPAN + paid) * bytes);
        Charges charges = new Charges(net, latest, Layers.of(net, radius), master, bytes, bound);
        IntStream.range(0, net.arcs()).filter(arc -> !usable(arc)).forEach(bound::exclude);
        added =
            ColumnPricing.addColumns(
                master,
                arc ->
                    usable(arc) ? bound.value(charges.paid[arc]) / bytes : Double.NEGATIVE_INFINITY,
                arc -> charges.time[arc]);
        if (added == 0 || pass == PRICINGS - 1) {
          leaf = bound.leaf(search.problem());
          last = bound;
        }
      } catch (ArithmeticException overflow) {
        // Dual values this large give no bound; the next round's may.
        added = 0;
      }
    }
    master.solve();
    double value = master.objective();
    if (master.breaksRows() || (leaf != null && leaf.bound() > search.ceiling())) {
      return new Round(leaf, value, 0, added > 0);
    }
    List<Cut> cuts = brokenCuts();
    pool.collect(master);
    cuts.forEach(master::add);
    return new Round(leaf, value, 0, added > 0 || !cuts.isEmpty());
  }

  @Override
  public Optional<LagrangianBound> lastBound() {
    return Optional.ofNullable(last);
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

    for (int draw = 0; timed && draw < DRAWS; draw++) {
      roundTimes();
    }
    hints.suggest(master.capacities(), 0);
  }

  /**
   * Draws a time for each version from the solution, and offers the smallest plan that keeps them.
   */
  private void roundTimes() {
    long[] time = nearest.clone();
    double[] best = new double[net.versions()];
    for (Column column : master.used()) {
      int v = net.head(column.arc);
      double score = master.share(column) * random.nextDouble(0.3, 1);
      time[v] = score > best[v] ? column.time : time[v];
      best[v] = Math.max(best[v], score);
    }
    search.offerIfFits(
        new Arborescence(
                net,
                arc ->
                    time[net.tail(arc)] + net.retrieval(arc) <= time[net.head(arc)]
                            || net.materialises(arc)
                        ? net.storage(arc)
                        : Long.MAX_VALUE)
            .arcs());
  }
}
