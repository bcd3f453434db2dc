package org.deltaplan.solve.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Box;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Lanes;
import org.deltaplan.solve.Search;

/**
 * The model with one flow per commodity, solved by Benders' decomposition. Arcs and cuts enter the
 * master program as they are needed, and each round's dual values are turned into an exact bound.
 * Cuts are taken at a running mean of the solutions, which steadies them.
 */
final class FlowRelaxation implements AutoCloseable {
  /**
   * One round's findings.
   *
   * @param bound holds for every plan within the counts
   * @param value the master's own objective, in floating point
   * @param shortfall how far that may be below the relaxation's, for want of cuts
   */
  record Round(long bound, double value, double shortfall, boolean newArcs, double rate) {}

  private static final int ARCS_PER_ROUND = 300;

  private static final int IDLE_ROUNDS = 4;
  private static final double PULL = Double.parseDouble(System.getProperty("alpha", "0.3"));

  final Entries entries;

  private final Search search;
  private final boolean msr;

  /** The network with lengths reduced by shortest paths; {@link #least} is what that takes off. */
  private final Network net;

  private final long least;
  private final Commodities commodities;
  private final int[] lastUsed;
  private final double[] mean;
  private final long[] radius;
  private Master master;
  private int rounds;
  private int cutsAtRebuild;
  private int arcsAtRebuild;

  FlowRelaxation(Search search, double tolerance, int most) {
    this.search = search;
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
    int[] plan = search.best().orElseThrow();
    entries = new Entries(net, light(plan, tolerance, most));
    commodities =
        new Commodities(
            net,
            plan,
            light(plan, tolerance, Integer.getInteger("bar", 300)),
            net.versions() <= most ? 0 : tolerance * box().retrieval(),
            2 * most);
    if (Boolean.getBoolean("dbg6"))
      System.err.println(
          "K " + commodities.count() + " N " + Arrays.stream(plan).filter(entries::heavy).count());
    long[] retrieval = Trees.retrievals(net, plan);
    long typical = box().retrieval() / Math.max(1, net.totalWeight()) + 1;
    radius =
        Arrays.stream(commodities.members)
            .mapToLong(
                members ->
                    Math.min(
                        Network.MAX_TOTAL / 4,
                        typical
                            + Arrays.stream(members).mapToLong(v -> retrieval[v]).max().orElse(0)))
            .toArray();
    lastUsed = new int[net.arcs()];
    mean = new double[net.arcs()];
    Arrays.setAll(
        mean,
        arc -> entries.heavy(arc) ? (plan[net.head(arc)] == arc ? 1 : 0) : Skeleton.UNLIMITED);
    master = new Master(net, commodities, entries, msr, box());
    master.addArcs(plan);
    master.addArcs(entries.smallest);
  }

  /**
   * The most storage of a light arc: the plan's light arcs together are within the tolerance of the
   * slack.
   */
  private long light(int[] plan, double tolerance, int mostHeavy) {
    long[] sizes = Arrays.stream(plan).mapToLong(net::storage).sorted().toArray();
    double left =
        Double.parseDouble(System.getProperty("lf", "4"))
            * tolerance
            * (box().storage() - Arborescence.ofStorage(net).total());
    int count = 0;
    while (count < sizes.length && (sizes[count] <= left || sizes.length - count > mostHeavy)) {
      left -= (double) sizes[count++];
    }
    return count == 0 ? 0 : sizes[count - 1];
  }

  private Box box() {
    Box box = Box.of(search.problem(), search.upper());
    return new Box(box.storage(), Math.max(0, box.retrieval() - least), true);
  }

  void update(Count count) {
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

  /** A plan near the last solution. */
  int[] rounded() {
    double load = 1 / (master.rate() + 1e-3);
    return new Arborescence(
            net,
            arc ->
                (long)
                    Math.min(
                        0x1p61,
                        net.storage(arc) * Math.pow(1 - Math.min(1, master.share(arc)), 3)
                            + Math.min(0.1, load) * net.retrieval(arc)))
        .arcs();
  }

  private double value() {
    return master.objective() + (msr ? least : 0);
  }

  /** Solves the master and adds what it lacks; empty if GLOP finds no optimum. */
  Optional<Round> round() {
    rounds++;
    long t0 = System.nanoTime();
    if (master.cuts.size() + 2 * master.counts.size() > cutsAtRebuild * 3 / 2 + 300
        || master.arcs.size() > 2 * arcsAtRebuild + 1000
        || !master.solve(search)) {
      rebuild();
      if (!master.solve(search)) {
        return Optional.empty();
      }
    }
    int conn = 0;
    for (; conn < Integer.getInteger("conn", 30); conn++) {
      List<Cut> broken =
          Connectivity.broken(
              net,
              IntStream.range(0, net.arcs())
                  .mapToDouble(arc -> entries.heavy(arc) ? master.share(arc) : Skeleton.UNLIMITED)
                  .toArray());
      broken.forEach(master::addCut);
      if (broken.isEmpty() || !master.solve(search)) {
        break;
      }
    }
    long t1 = System.nanoTime();
    double value = value();
    double rate = master.rate();
    int[] cheapest = entries.smallest;
    long bound = 0;
    try {
      Certificate certificate = certificate(rate);
      cheapest = certificate.cheapest();
      bound =
          msr
              ? least + certificate.bound(cheapest, Problem.Kind.MSR, box().storage())
              : certificate.bound(cheapest, Problem.Kind.BSR, box().retrieval());
    } catch (ArithmeticException overflow) {
      // Prices this large give no bound; the next round's may.
    }
    long t2 = System.nanoTime();
    age(cheapest);
    int[] wanted =
        Arrays.stream(cheapest).filter(arc -> entries.heavy(arc) && !master.has(arc)).toArray();
    // While storage is all but free, everything is wanted; a spread of it is enough.
    int stride = 1 + wanted.length / ARCS_PER_ROUND;
    long t3 = System.nanoTime();
    List<Cut> cuts = new ArrayList<>();
    double shortfall = separate(cuts);
    int added =
        master.addArcs(
            IntStream.range(0, wanted.length)
                .filter(i -> (i + rounds) % stride == 0)
                .map(i -> wanted[i])
                .toArray());
    if (added > 0) {
      master.solve(search);
    }
    cuts.forEach(master::addCut);
    if (Boolean.getBoolean("dbg4"))
      System.err.printf(
          "r%d lp %.4f lb %.4f short %.4f rate %.3g rows %d cuts %d arcs %d(+%d) t %.2f %.2f %.2f %.2f%n",
          rounds,
          value / search.upper(),
          bound / (double) search.upper(),
          shortfall / search.upper(),
          rate,
          conn,
          master.cuts.size(),
          master.arcs.size(),
          added,
          (t1 - t0) / 1e9,
          (t2 - t1) / 1e9,
          (t3 - t2) / 1e9,
          (System.nanoTime() - t3) / 1e9);
    return Optional.of(
        new Round(bound, value, msr ? shortfall : shortfall / rate, added > 0, rate));
  }

  private Certificate certificate(double rate) {
    Map<Integer, List<Cut>> active = new TreeMap<>();
    double magnitude = rate * box().storage() + box().retrieval();
    for (Cut cut : master.cuts) {
      if (cut.commodity != Cut.CONNECTS && master.dual(cut) > 0) {
        active.computeIfAbsent(cut.commodity, k -> new ArrayList<>()).add(cut);
        magnitude +=
            master.dual(cut)
                * commodities.weight[cut.commodity]
                * Arrays.stream(cut.potential).max().orElse(0);
      }
    }
    for (Count count : master.counts) {
      magnitude += Math.abs(master.price(count)) * (1 + count.least);
    }
    Certificate certificate = new Certificate(net, rate, magnitude);
    active.forEach(
        (k, cuts) -> {
          search.check();
          certificate.addCommodity(commodities.members[k], cuts, master::dual);
        });
    master.counts.forEach(count -> certificate.addCount(count, master.price(count)));
    return certificate;
  }

  /** Adds the cuts that the last solution breaks, and returns their total violation. */
  private double separate(List<Cut> cuts) {
    for (int arc = 0; arc < mean.length; arc++) {
      double share = master.share(arc);
      if (entries.heavy(arc)) {
        mean[arc] +=
            Math.abs(share - mean[arc]) < 0.004
                ? share - mean[arc]
                : (rounds == 1 ? 0.02 : PULL) * (share - mean[arc]);
      }
    }
    Skeleton skeleton =
        new Skeleton(
            net, mean, Arrays.stream(commodities.sinks).flatMapToInt(Arrays::stream).toArray());
    Cut[] routed = new Cut[commodities.count()];
    // Threads do not pay on a small graph.
    Search lanes = net.versions() < 1000 ? search.with(search.limits().withThreads(1)) : search;
    Lanes.share(
        lanes,
        routed.length,
        () -> {
          Routing routing = new Routing(net, commodities, skeleton);
          return k -> {
            routed[k] = routing.cut(k, radius[k]);
            long farthest = routing.farthest(k);
            long most =
                Math.min(Network.MAX_TOTAL / 4, box().retrieval() / commodities.weight[k] * 4 + 4);
            radius[k] =
                Math.min(
                    most,
                    farthest >= radius[k]
                        ? 2 * radius[k]
                        : Math.max(farthest + farthest / 2 + 1, radius[k] - radius[k] / 8));
          };
        });
    List<Cut> found = Arrays.stream(routed).filter(Objects::nonNull).toList();
    double[] violation = new double[routed.length];
    found.forEach(cut -> violation[cut.commodity] = Math.max(0, master.violation(cut)));
    double shortfall = Arrays.stream(violation).sum();
    double worthwhile =
        Math.max(
            1e-9 * box().retrieval(),
            Math.min(shortfall, (double) box().retrieval()) / violation.length / 10);
    found.stream().filter(cut -> violation[cut.commodity] > worthwhile).forEach(cuts::add);
    return shortfall;
  }

  private void age(int[] cheapest) {
    master.cuts.forEach(cut -> cut.idle = master.dual(cut) > 0 ? 0 : cut.idle + 1);
    Arrays.stream(cheapest).forEach(arc -> lastUsed[arc] = rounds);
    Arrays.stream(master.arcs.toArray())
        .filter(arc -> master.share(arc) > 0)
        .forEach(arc -> lastUsed[arc] = rounds);
  }

  /** Starts a new master without what has long been idle; GLOP cannot delete. */
  private void rebuild() {
    Master old = master;
    master = new Master(net, commodities, entries, msr, box());
    old.close();
    int patience = IDLE_ROUNDS + Math.min(rounds / 4, 60);
    master.addArcs(entries.smallest);
    master.addArcs(
        Arrays.stream(old.arcs.toArray())
            .filter(arc -> rounds - lastUsed[arc] < 3 * patience)
            .toArray());
    old.cuts.stream()
        .filter(cut -> cut.idle < (cut.commodity == Cut.CONNECTS ? 5 : 1) * patience)
        .forEach(master::addCut);
    old.counts.stream().filter(count -> !count.isFree()).forEach(master::update);
    cutsAtRebuild = master.cuts.size();
    arcsAtRebuild = master.arcs.size();
  }

  @Override
  public void close() {
    master.close();
  }
}
