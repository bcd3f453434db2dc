package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.deltaplan.algorithm.auto.bound.sum.flow.Grouping;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.Trees;

/** The commodities of a {@link TollRelaxation}, and how far their moats are searched. */
final class Clients {
  /** About the arcs that the first rounds look at. More gives a better first bound, later. */
  private static final double FIRST_WORK = 6e6;

  /** There are so many commodities for each whole copy at first, at least and at most. */
  private static final int FEWEST_PER_COPY = 6;

  private static final int MOST_PER_COPY = 100;

  /** At first and in the end. With more, the program for the copies would take most of a round. */
  private static final int MOST_AT_FIRST = 300;

  private static final int MOST = 1000;

  /**
   * Of their number, at each refinement. More repeats less work, and may be more than is needed.
   */
  static final int GROWTH = 3;

  /** The share of the heap that the moats may take, at so many bytes for a version in one. */
  private static final double MEMORY = 0.1;

  private static final int BYTES_PER_ENTRY = 12;

  /** Taking a version from the heap is about as much work as looking at so many arcs. */
  private static final int ARCS_PER_VERSION = 8;

  /** A moat is searched this many times as far as the last level. More lets that rise sooner. */
  private static final double REACH = 1.5;

  private final Target target;

  /** The finest that any node has asked for. All the nodes use those, as they are much alike. */
  private final AtomicReference<int[][]> groups;

  /** How many this node's last round had. */
  private int count;

  /** By version, in retrieval: about the last level of its commodity. */
  private final double[] level;

  /** How many versions the last moats held together. */
  private long entries;

  Clients(Target target, int copies) {
    this.target = target;
    Arcs arcs = target.arcs;
    double affordable = FIRST_WORK / (arcs.count() + (double) ARCS_PER_VERSION * arcs.root);
    double most = Math.min(MOST_AT_FIRST, copies * Math.min(MOST_PER_COPY, affordable));
    groups = new AtomicReference<>(grouped(Math.max(FEWEST_PER_COPY * copies, most)));
    long[] retrieval = Trees.retrievals(arcs.reduced(), target.plan());
    level = new double[arcs.root];
    Arrays.setAll(level, v -> retrieval[v] + 2 * target.typicalHeight());
  }

  Clients(Clients other) {
    target = other.target;
    groups = other.groups;
    level = other.level.clone();
  }

  /** Whether each of so many whole copies can have its commodities. */
  static boolean canServe(long copies) {
    return copies <= MOST / FEWEST_PER_COPY;
  }

  private int[][] groups() {
    return Objects.requireNonNull(groups.get());
  }

  private int[][] grouped(double most) {
    return Grouping.of(
        target.arcs.reduced(),
        target.plan(),
        new int[target.arcs.root],
        (int) Math.min(MOST, most));
  }

  /** Takes each version's distance from the last solution's copies. */
  Moat[] moats(TolledPaths paths, long[] depth) {
    int[][] members = groups();
    count = members.length;
    Moat[] moats = new Moat[count];
    for (int k = 0; k < moats.length; k++) {
      target.search.check();
      double last =
          Arrays.stream(members[k])
              .mapToDouble(v -> Math.max(level[v], paths.retrieval((double) depth[v])))
              .max()
              .orElseThrow();
      moats[k] =
          paths.around(
              members[k],
              depth,
              paths.ticks(last),
              Math.max(1, paths.ticks(REACH * last + target.typicalHeight() / 4)));
    }
    entries = Arrays.stream(moats).mapToLong(moat -> moat.versions().length).sum();
    return moats;
  }

  /** Takes a commodity's new level, in retrieval. */
  void note(Moat moat, double now) {
    Arrays.stream(moat.members()).forEach(v -> level[v] = Math.max(now, level[v] / REACH));
  }

  /** The best plan's retrieval inside the commodities. */
  double inside() {
    return Grouping.inside(target.arcs.reduced(), target.plan(), groups());
  }

  /** Makes more commodities if there is memory for them, and says whether it did. */
  boolean refine() {
    if (GROWTH * BYTES_PER_ENTRY * (double) entries < MEMORY * Runtime.getRuntime().maxMemory()) {
      int[][] finer = grouped((double) GROWTH * count);
      // The grouping only comes near the number that it is asked for.
      groups.updateAndGet(old -> finer.length > 1.2 * old.length ? finer : old);
    }
    return groups().length > count;
  }
}
