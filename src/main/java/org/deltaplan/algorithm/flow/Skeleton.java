package org.deltaplan.algorithm.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * The arcs that a fractional plan offers, with most versions bypassed by shortcuts over light arcs.
 * Flows are found here, and distances then extended to all versions.
 */
final class Skeleton {
  /** The capacity of a light arc: more than any commodity can use. */
  static final double UNLIMITED = 2;

  /** The smallest share or flow that counts. */
  static final double TINY = 1e-7;

  /** A version is bypassed if that takes at most this many shortcuts. */
  private static final int MOST_SHORTCUTS = 16;

  final Network net;
  final double[] capacity;

  /** The versions that are not bypassed, rising. The skeleton numbers them in this order. */
  final int[] kept;

  private final List<Map<Integer, Long>> into = new ArrayList<>();
  private final List<Set<Integer>> outOf = new ArrayList<>();

  /**
   * For each bypassed version, last first: its number, how many sources, then source and length.
   */
  private final long[] bypassed;

  Skeleton(Network whole, double[] share, int[] sinks) {
    int n = whole.versions();
    boolean[] terminal = new boolean[n + 1];
    terminal[n] = true;
    Arrays.stream(sinks).forEach(v -> terminal[v] = true);
    for (int v = 0; v <= n; v++) {
      into.add(new HashMap<>(4));
      outOf.add(new HashSet<>(4));
    }
    IntList shared = new IntList();
    for (int arc = 0; arc < whole.arcs(); arc++) {
      if (share[arc] == UNLIMITED) {
        link(whole.tail(arc), whole.head(arc), whole.retrieval(arc));
      } else if (share[arc] > TINY) {
        terminal[whole.tail(arc)] = true;
        terminal[whole.head(arc)] = true;
        shared.add(arc);
      }
    }
    boolean[] gone = new boolean[n];
    ArrayDeque<long[]> records = new ArrayDeque<>();
    for (int before = -n; records.size() > before + n / 200; ) {
      before = records.size();
      for (int v = 0; v < n; v++) {
        if (!terminal[v]
            && !gone[v]
            && (long) into.get(v).size() * outOf.get(v).size() <= MOST_SHORTCUTS) {
          gone[v] = true;
          records.push(bypass(v));
        }
      }
    }
    bypassed = records.stream().flatMapToLong(Arrays::stream).toArray();
    kept = IntStream.range(0, n).filter(v -> !gone[v]).toArray();
    Network.Builder builder = new Network.Builder(new long[kept.length]);
    DoubleStream.Builder capacities = DoubleStream.builder();
    for (int arc : shared.toArray()) {
      builder.add(number(whole.tail(arc)), number(whole.head(arc)), 0, whole.retrieval(arc));
      capacities.add(share[arc]);
    }
    for (int v : kept) {
      into.get(v)
          .forEach(
              (source, length) -> {
                builder.add(number(source), number(v), 0, length);
                capacities.add(UNLIMITED);
              });
    }
    net = builder.build();
    capacity = capacities.build().toArray();
  }

  /** The skeleton's number for a version that it keeps, or for the root. */
  int number(int version) {
    int at = Arrays.binarySearch(kept, version);
    return at < 0 ? kept.length : at;
  }

  private void link(int from, int to, long length) {
    if (from != to && length <= Network.MAX_TOTAL / 2) {
      into.get(to).merge(from, length, Math::min);
      outOf.get(from).add(to);
    }
  }

  private long[] bypass(int v) {
    Map<Integer, Long> sources = into.get(v);
    for (int target : outOf.get(v)) {
      long onward = Objects.requireNonNull(into.get(target).remove(v));
      sources.forEach((source, length) -> link(source, target, length + onward));
    }
    LongStream.Builder entry = LongStream.builder().add(v).add(sources.size());
    sources.forEach(
        (source, length) -> {
          outOf.get(source).remove(v);
          entry.add(source).add(length);
        });
    return entry.build().toArray();
  }

  /** Gives each bypassed version its distance from the kept ones, or the limit if that is less. */
  void extend(long[] own, long[] distance, long limit) {
    for (int i = 0; i < kept.length; i++) {
      distance[kept[i]] = own[i];
    }
    for (int at = 0; at < bypassed.length; ) {
      int v = (int) bypassed[at++];
      long least = limit;
      for (long sources = bypassed[at++]; sources > 0; sources--, at += 2) {
        least = Math.min(least, distance[(int) bypassed[at]] + bypassed[at + 1]);
      }
      distance[v] = least;
    }
  }
}
