package org.deltaplan.algorithm.bound;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * The model with one flow per commodity, solved by Benders' decomposition. Arcs and cuts enter the
 * master program as they are needed, and each round's dual values are turned into an exact bound.
 */
final class FlowRelaxation implements AutoCloseable {
  /**
   * One round's findings.
   *
   * @param bound holds for every plan within the counts
   * @param doubt about how much further rounds might add to it
   */
  record Round(long bound, double doubt, double price) {}

  private static final int ARCS_PER_ROUND = 300;
  private static final int CONNECTING_SOLVES = 30;

  private final Search search;
  private final boolean msr;

  /** The network with lengths reduced by shortest paths; {@link #least} is what that takes off. */
  private final Network net;

  private final long least;
  private final CutPool pool;
  private Coarseness coarseness;
  private StorageRows entries;
  private Commodities commodities;
  private Separation separation;
  private MasterProgram master;
  private int rounds;

  FlowRelaxation(Search search, Coarseness coarseness) {
    this.search = search;
    this.coarseness = coarseness;
    msr = search.problem().kind().budgetsStorage();
    Network whole = search.network();
    long[] nearest = ShortestPaths.fromRoot(whole);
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
    pool = new CutPool(net.arcs());
    int[] plan = search.best().orElseThrow();
    entries = coarseness.entries(net, plan, box());
    commodities = coarseness.commodities(net, plan, box());
    separation = separation(plan, arc -> plan[whole.head(arc)] == arc ? 1 : 0);
    master = newMaster();
    master.addArcs(plan);
    separation.cuts().forEach(master::addCut);
  }

  private CostLimits box() {
    CostLimits box = CostLimits.of(search.problem(), search.upper());
    return new CostLimits(box.storage(), Math.max(0, box.retrieval() - least), true);
  }

  private MasterProgram newMaster() {
    return new MasterProgram(net, commodities, entries, msr, box());
  }

  private Separation separation(int[] plan, IntToDoubleFunction share) {
    return new Separation(search, net, commodities, capacities(share), plan, box().retrieval());
  }

  private double[] capacities(IntToDoubleFunction share) {
    return IntStream.range(0, net.arcs())
        .mapToDouble(arc -> entries.heavy(arc) ? share.applyAsDouble(arc) : Skeleton.UNLIMITED)
        .toArray();
  }

  /**
   * Models more arcs and flows, unless all are. Cuts hold for any commodity, so the new ones
   * inherit.
   */
  boolean refine() {
    if (coarseness.isExact()) {
      return false;
    }
    coarseness = coarseness.finer(1 - (double) search.lower() / search.upper(), net.versions());
    int[] plan = search.best().orElseThrow();
    int[] parent = new int[net.versions()];
    for (int k = 0; k < commodities.count(); k++) {
      for (int v : commodities.members[k]) {
        parent[v] = k;
      }
    }
    entries = coarseness.entries(net, plan, box());
    commodities = coarseness.commodities(net, plan, box());
    separation = separation(plan, separation::mean);
    Map<Integer, List<Integer>> heirs =
        IntStream.range(0, commodities.count())
            .boxed()
            .collect(Collectors.groupingBy(k -> parent[commodities.sinks[k][0]]));
    MasterProgram old = master;
    master = newMaster();
    master.addArcs(plan);
    pool.move(
        old,
        master,
        cut ->
            cut.commodity == PotentialCut.CONNECTS
                ? Stream.of(cut)
                : cut.idle > 2
                    ? Stream.empty()
                    : heirs.getOrDefault(cut.commodity, List.of()).stream()
                        .map(k -> new PotentialCut(k, cut.versions, cut.potential)));
    return true;
  }

  boolean heavy(int arc) {
    return entries.heavy(arc);
  }

  void update(ArcCount count) {
    master.update(count);
  }

  /** The master's value under the counts as they are, with nothing added: an estimate only. */
  double probe() {
    return master.solve(search) ? value() : 0;
  }

  /** Each heavy arc's share in the last solution; 0 for the light ones. */
  double[] shares() {
    return IntStream.range(0, net.arcs()).mapToDouble(master::share).toArray();
  }

  /** A plan near the last solution: the arcs in it are nearly free. */
  int[] rounded() {
    double load = Math.min(0.1, 1 / (master.price() + 1e-3));
    return new Arborescence(
            net,
            arc ->
                (long)
                    Math.min(
                        0x1p61,
                        net.storage(arc) * Math.pow(1 - Math.min(1, master.share(arc)), 3)
                            + load * net.retrieval(arc)))
        .arcs();
  }

  private double value() {
    return master.objective() + (msr ? least : 0);
  }

  /** Solves the master and adds what it lacks; empty if GLOP finds no optimum. */
  Optional<Round> round() {
    if (!solveConnected()) {
      return Optional.empty();
    }
    double value = value();
    double price = master.price();
    int[] cheapest = entries.smallest;
    long bound = 0;
    try {
      LagrangianBound certificate =
          LagrangianBound.of(
              net, commodities, master, price * box().storage() + box().retrieval(), search::check);
      cheapest = certificate.cheapest();
      bound =
          msr
              ? least + certificate.leastRetrieval(cheapest, box().storage())
              : certificate.leastStorage(cheapest, box().retrieval());
    } catch (ArithmeticException overflow) {
      // Prices this large give no bound; the next round's may.
    }
    pool.age(master, cheapest);
    separation.approach(master::share);
    List<PotentialCut> cuts = separation.cuts();
    double[] violation =
        cuts.stream().mapToDouble(cut -> Math.max(0, master.violation(cut))).toArray();
    double shortfall = Arrays.stream(violation).sum();
    double doubt =
        (msr ? shortfall : shortfall / price)
            + (addArcs(cheapest) ? Math.max(0, value - bound) : 0);
    double worthwhile =
        Math.max(
            1e-9 * box().retrieval(),
            Math.min(shortfall, (double) box().retrieval()) / violation.length / 10);
    IntStream.range(0, violation.length)
        .filter(i -> violation[i] > worthwhile)
        .mapToObj(cuts::get)
        .forEach(master::addCut);
    return Optional.of(new Round(bound, doubt, price));
  }

  private boolean solveConnected() {
    if (pool.isOvergrown(master) || !master.solve(search)) {
      MasterProgram old = master;
      master = newMaster();
      pool.move(old, master, Stream::of);
      if (!master.solve(search)) {
        return false;
      }
    }
    for (int i = 0; i < CONNECTING_SOLVES; i++) {
      List<PotentialCut> broken = Connectivity.broken(net, capacities(master::share));
      broken.forEach(master::addCut);
      if (broken.isEmpty() || !master.solve(search)) {
        break;
      }
    }
    return true;
  }

  private boolean addArcs(int[] cheapest) {
    int[] wanted =
        Arrays.stream(cheapest).filter(arc -> entries.heavy(arc) && !master.has(arc)).toArray();
    // While storage is all but free, everything is wanted; a spread of it is enough.
    int stride = 1 + wanted.length / ARCS_PER_ROUND;
    int offset = rounds++ % stride;
    if (wanted.length > 0) {
      master.addArcs(
          IntStream.range(0, wanted.length)
              .filter(i -> i % stride == offset)
              .map(i -> wanted[i])
              .toArray());
      // GLOP keeps its basis over new columns or new rows, but not over both at once.
      master.solve(search);
    }
    return wanted.length > 0;
  }

  @Override
  public void close() {
    master.close();
  }
}
