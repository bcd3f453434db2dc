package org.deltaplan.algorithm.auto.bound.sum.toll;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;
import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.graph.Arcs;

/**
 * Where the whole copies go, as the linear program of facility location. A commodity's distance t
 * from the copies is at least h − Σ x(c) × max(0, h − its distance from c), for any level h. Those
 * rows and the copies enter as they are needed, and the dual values give each commodity its level.
 */
final class CopyProgram {
  /** A count may be broken at this price, so that there are always dual values. */
  private static final double PENALTY = 100 * SPAN;

  /**
   * The cut at the last level asks for this much more, so that equal choices keep to that level.
   */
  private static final double LOYALTY = 1.003;

  /** Solves between two pricings. More give better levels to price at. */
  private static final int MOST_SOLVES = 10;

  /** A copy in the program, with its distance from one commodity. */
  private record Source(int variable, long distance) {}

  private record Cut(int row, long level) {}

  /** One commodity: the variable of its distance over its reach, its sources and its cuts. */
  private record Client(Moat moat, int variable, List<Source> sources, List<Cut> cuts) {}

  private final TolledPaths paths;
  private final Arcs arcs;
  private final LinearProgram program;
  private final double unit;
  private final List<Client> clients = new ArrayList<>();
  private final List<ArcCount> counts;
  private final int[] countRows;

  /** By the arc of each copy that is in the program, its variable. */
  private final Map<Integer, Integer> copies = new LinkedHashMap<>();

  /**
   * @param counts in the search's arcs. Those that count a delta are left out.
   * @param size about the objective, in retrieval
   */
  CopyProgram(TolledPaths paths, Moat[] moats, List<ArcCount> counts, double size, Runnable check) {
    this.paths = paths;
    this.counts = counts;
    arcs = paths.arcs;
    unit = size / SPAN;
    program = new LinearProgram(check);
    for (Moat moat : moats) {
      Client client =
          new Client(
              moat,
              program.addColumn(cost(moat), 2, new SparseVector()),
              new ArrayList<>(),
              new ArrayList<>());
      clients.add(client);
      addCut(client, Math.min(moat.lastLevel(), moat.reach()), LOYALTY);
    }
    countRows = counts.stream().mapToInt(this::addRow).toArray();
  }

  private double cost(Moat moat) {
    return moat.weight() * paths.retrieval((double) moat.reach()) / unit;
  }

  private int addRow(ArcCount count) {
    if (!count.arcs.stream().allMatch(arc -> arcs.tail[arcs.own(arc)] == arcs.root)) {
      return -1;
    }
    int row =
        program.addRow(
            count.atLeast ? count.limit : -FAR,
            count.atLeast ? FAR : count.limit,
            new SparseVector());
    program.addColumn(PENALTY, 1e3, new SparseVector().add(row, count.atLeast ? 1 : -1));
    return row;
  }

  boolean has(int copy) {
    return copies.containsKey(copy);
  }

  /** Adds copies of different versions, each at its cost in retrieval. */
  void add(int[] more, IntToDoubleFunction cost) {
    int[] index = new int[arcs.root];
    Arrays.fill(index, -1);
    SparseVector[] entries = new SparseVector[more.length];
    int[] variables = new int[more.length];
    for (int j = 0; j < more.length; j++) {
      index[arcs.head[more[j]]] = j;
      entries[j] = new SparseVector();
      for (int i = 0; i < countRows.length; i++) {
        if (countRows[i] >= 0 && counts.get(i).arcs.get(arcs.origin[more[j]])) {
          entries[j].add(countRows[i], 1);
        }
      }
    }
    List<List<Source>> found =
        clients.stream().map(client -> reaching(client, more, index, entries)).toList();
    for (int j = 0; j < more.length; j++) {
      // A limit just above 1 seldom binds, and so seldom takes a dual value from the rows.
      variables[j] =
          program.addColumn(
              Math.min(PENALTY, cost.applyAsDouble(more[j]) / unit), 1.001, entries[j]);
      copies.put(more[j], variables[j]);
    }
    for (int k = 0; k < clients.size(); k++) {
      List<Source> sources = clients.get(k).sources;
      found
          .get(k)
          .forEach(each -> sources.add(new Source(variables[each.variable], each.distance)));
      sources.sort(Comparator.comparingLong(Source::distance));
    }
  }

  /** The new copies within a commodity's reach, by their index. Each gets its part in the cuts. */
  private List<Source> reaching(Client client, int[] more, int[] index, SparseVector[] entries) {
    List<Source> found = new ArrayList<>();
    int[] versions = client.moat.versions();
    for (int i = 0; i < versions.length; i++) {
      int j = index[versions[i]];
      if (j >= 0) {
        long distance = client.moat.distances()[i] + paths.bare(more[j]);
        found.add(new Source(j, distance));
        client.cuts.forEach(cut -> entries[j].add(cut.row, part(client, cut.level - distance)));
      }
    }
    return found;
  }

  private static double part(Client client, long ticks) {
    return Math.max(0, (double) ticks) / client.moat.reach();
  }

  private void addCut(Client client, long level, double favour) {
    SparseVector entries = new SparseVector().add(client.variable, 1);
    client.sources.forEach(
        source -> entries.add(source.variable, part(client, level - source.distance)));
    client.cuts.add(new Cut(program.addRow(favour * part(client, level), FAR, entries), level));
  }

  /** Solves, and adds cuts until they miss no more than this much retrieval in all. */
  void solve(double tolerance) {
    boolean added = true;
    for (int solves = 1; program.solve() && added && solves < MOST_SOLVES; solves++) {
      added = false;
      for (Client client : clients) {
        added |= separate(client, tolerance / clients.size());
      }
    }
  }

  /** The strongest cut has the level at which the shares of the nearer copies add up to 1. */
  private boolean separate(Client client, double tolerance) {
    long level = client.moat.reach();
    double served = 0;
    double distance = 0;
    for (Source source : client.sources) {
      double share = Math.min(1 - served, program.value(source.variable));
      if (source.distance >= level) {
        break;
      }
      served += share;
      distance += share * source.distance;
      level = served > 1 - 1e-7 ? source.distance : level;
    }
    double missed =
        (distance + (1 - served) * level) / client.moat.reach() - program.value(client.variable);
    if (missed * cost(client.moat) * unit <= tolerance || missed < 1e-7) {
      return false;
    }
    addCut(client, level, 1);
    return true;
  }

  /** By commodity, the mean of its cuts' levels, weighted by their dual values. */
  long[] levels() {
    long[] levels = new long[clients.size()];
    for (int k = 0; k < levels.length; k++) {
      Client client = clients.get(k);
      double sum =
          client.cuts.stream()
              .mapToDouble(cut -> Math.max(0, program.dual(cut.row)) * cut.level)
              .sum();
      levels[k] = Math.min(client.moat.reach(), Math.round(sum / cost(client.moat)));
    }
    return levels;
  }

  /** By count, in retrieval. */
  double[] multipliers() {
    double[] multipliers = new double[countRows.length];
    Arrays.setAll(
        multipliers,
        i ->
            countRows[i] < 0
                ? 0
                : Math.max(0, (counts.get(i).atLeast ? unit : -unit) * program.dual(countRows[i])));
    return multipliers;
  }

  /** The copies that have a share, by their arcs. */
  Map<Integer, Double> shares() {
    Map<Integer, Double> shares = new LinkedHashMap<>();
    copies.forEach((copy, variable) -> shares.put(copy, Math.min(1, program.value(variable))));
    shares.values().removeIf(share -> share < 1e-6);
    return shares;
  }

  /** So many of the copies that are nearest to being of use. */
  int[] promising(int most) {
    return copies.entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                each -> program.dual(each.getValue()) - program.value(each.getValue())))
        .limit(most)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }
}
