package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.schedule.ParallelSteps;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * Chooses where to look for jump cuts. Neighbours give nearly the same cut, so it takes the
 * farthest versions first and passes over those near one taken. That spacing shrinks whenever a
 * round finds too little.
 */
final class Terminals {

  /** A round ends with so many cuts. More save rounds, but many are mended by the same arcs. */
  private static final int ENOUGH = 20;

  /** Terminals in one batch. More keep the threads busy, and may go on past enough cuts. */
  private static final int MOST = 150;

  /** Threads do not pay on a smaller graph. */
  private static final int VERSIONS_FOR_THREADS = 2000;

  private final SplittableRandom random = new SplittableRandom(0);

  /** As a share of the radius. */
  private double spacing = 0.5;

  /** Broken cuts; none only if there is none that the separation can find. */
  List<JumpCut> brokenCuts(Search search, double[] share) {
    Network whole = search.network();
    long radius = search.problem().budget();
    Subnetwork support = JumpSeparation.support(whole, radius, share);
    int[] order = farthestFirst(support, radius, share);
    boolean[] tried = new boolean[whole.versions()];
    List<JumpCut> cuts = new ArrayList<>();
    Search view =
        whole.versions() < VERSIONS_FOR_THREADS
            ? search.with(search.limits().withThreads(1))
            : search;
    spacing = Math.min(0.5, 2 * spacing);
    for (int tries = 0; tries < order.length; ) {
      int[] batch =
          spaced(support.network(), order, tried, spacing < 1e-3 ? -1 : (long) (spacing * radius));
      AtomicReferenceArray<List<JumpCut>> found = new AtomicReferenceArray<>(batch.length);
      ParallelSteps.share(
          view,
          batch.length,
          () -> {
            JumpSeparation separation = new JumpSeparation(whole, radius, share, support);
            return i -> found.set(i, separation.around(batch[i]));
          });
      IntStream.range(0, batch.length)
          .mapToObj(found::get)
          .filter(Objects::nonNull)
          .forEach(cuts::addAll);
      tries += batch.length;
      if (cuts.size() >= ENOUGH || (!cuts.isEmpty() && tries > 3 * MOST)) {
        break;
      }
      spacing = Math.max(1e-4, batch.length < MOST ? spacing / 3 : spacing);
    }
    Set<BitSet> seen = new HashSet<>();
    return cuts.stream().filter(cut -> seen.add(cut.arcs)).toList();
  }

  /** The versions that whole arcs do not serve, by their distance from some of the whole copies. */
  private int[] farthestFirst(Subnetwork support, long radius, double[] share) {
    Network net = support.network();
    ShortestPaths sure = new ShortestPaths(net);
    sure.fromRoot(radius, arc -> share[support.origin(arc)] > 1 - 1e-6);
    int[] open =
        IntStream.range(0, net.versions()).filter(v -> sure.distance(v) > radius).toArray();
    ShortestPaths drawn = new ShortestPaths(net);
    drawn.fromRoot(
        Network.MAX_TOTAL,
        arc -> !net.materialises(arc) || random.nextDouble() < 2 * share[support.origin(arc)]);
    int[] tie = random.ints(open.length).toArray();
    return Arrays.stream(
            Sorting.indices(
                open.length,
                (a, b) ->
                    drawn.distance(open[a]) != drawn.distance(open[b])
                        ? drawn.distance(open[a]) > drawn.distance(open[b])
                        : tie[a] < tie[b]))
        .map(i -> open[i])
        .toArray();
  }

  private static int[] spaced(Network net, int[] order, boolean[] tried, long distance) {
    ShortestPaths paths = new ShortestPaths(net);
    boolean[] near = new boolean[net.versions() + 1];
    IntList batch = new IntList();
    for (int i = 0; i < order.length && batch.size() < MOST; i++) {
      int v = order[i];
      if (!near[v] && !tried[v]) {
        tried[v] = true;
        batch.add(v);
        for (int u : paths.search(v, false, distance)) {
          near[u] = true;
        }
      }
    }
    return batch.toArray();
  }
}
