package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Partition;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * Limits on what each version can have above it and below it, in any plan. A chain passes each
 * strong component once, so these are tight where few deltas are left, and most of them go one way.
 */
final class Reach {
  /** By version, at least its retrieval. */
  final long[] latest;

  /** By version, at least its weight and that of all the versions retrieved through it. */
  final long[] heaviest;

  Reach(Network net) {
    Partition parts = Partition.strong(net, arc -> true);
    int[] order = topDown(net, parts);
    long[] late = new long[parts.count()];
    for (int part : order) {
      long entry = 0;
      long inside = 0;
      for (int v : parts.members(part)) {
        long dearest = 0;
        for (int i = 0; i < net.inDegree(v); i++) {
          int arc = net.inArc(v, i);
          int from = net.materialises(arc) ? -1 : parts.of(net.tail(arc));
          if (from == part) {
            dearest = Math.max(dearest, net.retrieval(arc));
          } else {
            entry = Math.max(entry, Numbers.add(from < 0 ? 0 : late[from], net.retrieval(arc)));
          }
        }
        inside = Numbers.add(inside, dearest);
      }
      late[part] = Numbers.add(entry, inside);
    }
    long[] heavy = new long[parts.count()];
    for (int i = order.length - 1; i >= 0; i--) {
      int part = order[i];
      long own = Arrays.stream(parts.members(part)).mapToLong(net::weight).sum();
      heavy[part] =
          next(net, parts, part).distinct().mapToLong(to -> heavy[to]).reduce(own, Numbers::add);
    }
    latest = IntStream.range(0, net.versions()).mapToLong(v -> late[parts.of(v)]).toArray();
    heaviest = IntStream.range(0, net.versions()).mapToLong(v -> heavy[parts.of(v)]).toArray();
  }

  /** For each delta out of a component, the component that it enters. */
  private static IntStream next(Network net, Partition parts, int part) {
    return Arrays.stream(parts.members(part))
        .flatMap(v -> IntStream.range(0, net.outDegree(v)).map(i -> net.head(net.outArc(v, i))))
        .map(parts::of)
        .filter(to -> to != part);
  }

  private static int[] topDown(Network net, Partition parts) {
    int[] waiting = new int[parts.count()];
    IntStream.range(0, waiting.length)
        .flatMap(part -> next(net, parts, part))
        .forEach(to -> waiting[to]++);
    IntList order = new IntList();
    IntStream.range(0, waiting.length).filter(part -> waiting[part] == 0).forEach(order::add);
    for (int i = 0; i < order.size(); i++) {
      next(net, parts, order.get(i)).filter(to -> --waiting[to] == 0).forEach(order::add);
    }
    return order.toArray();
  }
}
