package org.deltaplan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * Small dense graphs side by side, each fed by one hub that costs nothing to store or read. The
 * whole is connected and far beyond brute force, but its frontier follows from theirs.
 */
public record Gadgets(VersionGraph graph, NavigableMap<Long, Long> frontier) {
  /** The frontier is of storage against the kind's measure of retrieval. */
  public static Gadgets of(Random random, int count, Problem.Kind kind, long slowest) {
    VersionGraph.Builder whole = VersionGraph.builder();
    whole.version("hub", 0);
    NavigableMap<Long, Long> frontier = new TreeMap<>(Map.of(0L, 0L));
    for (int g = 0; g < count; g++) {
      VersionGraph.Builder part = VersionGraph.builder();
      part.version("hub", 0);
      int[] number = new int[6];
      for (int v = 1; v < number.length; v++) {
        long size = 600 + random.nextLong(2000);
        number[v] = whole.version(g + "." + v, size);
        part.version("v" + v, size);
      }
      for (int u = 0; u < number.length; u++) {
        for (int v = 1; v < number.length; v++) {
          if (u != v && random.nextInt(u == 0 ? 2 : 4) > 0) {
            long storage = 1 + random.nextLong(600);
            long retrieval = 1 + random.nextLong(slowest);
            whole.delta(number[u], number[v], storage, retrieval);
            part.delta(u, v, storage, retrieval);
          }
        }
      }
      frontier = combined(frontier, Samples.frontier(part.build(), kind), kind);
    }
    return new Gadgets(whole.build(), frontier);
  }

  private static NavigableMap<Long, Long> combined(
      Map<Long, Long> first, Map<Long, Long> second, Problem.Kind kind) {
    NavigableMap<Long, Long> all = new TreeMap<>();
    first.forEach(
        (s, r) ->
            second.forEach(
                (t, q) ->
                    all.merge(s + t, kind.sumsRetrieval() ? r + q : Math.max(r, q), Math::min)));
    NavigableMap<Long, Long> efficient = new TreeMap<>();
    all.forEach(
        (storage, retrieval) -> {
          if (efficient.isEmpty() || retrieval < efficient.lastEntry().getValue()) {
            efficient.put(storage, retrieval);
          }
        });
    return efficient;
  }

  /** A budget at an efficient plan, or one short of it. */
  public Problem problem(Random random, Problem.Kind kind) {
    List<Long> spent =
        new ArrayList<>(
            kind.budgetsStorage() ? frontier.keySet() : frontier.descendingMap().values());
    return new Problem(kind, spent.get(1 + random.nextInt(spent.size() - 1)) - random.nextInt(2));
  }

  public OptionalLong optimum(Problem problem) {
    return problem.kind().budgetsStorage()
        ? OptionalLong.of(frontier.floorEntry(problem.budget()).getValue())
        : frontier.entrySet().stream()
            .filter(point -> point.getValue() <= problem.budget())
            .mapToLong(Map.Entry::getKey)
            .min();
  }
}
