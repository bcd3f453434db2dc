package org.deltaplan.verify.proof;

import static org.deltaplan.model.Network.MAX_TOTAL;
import static org.deltaplan.model.Numbers.add;
import static org.deltaplan.model.Numbers.multiply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * The rule for spines. A version's number in the part is its place. Sums and products stop at 2^63
 * - 1, which decides every test as the true value would.
 */
final class Spines {
  private static final int MOST_PRICES = 1_000;

  /** What a search adds for a delta, which it follows from one end to the other. */
  private interface Length {
    long of(int arc, int from, int to);
  }

  private final Part part;
  private final Network net;
  private final long radius;
  private final Tokens in;
  private final long scale;
  private final long width;
  private final long total;
  private final List<Long> prices = new ArrayList<>();
  private final Surcharges surcharges;
  private final long[] start;
  private final long[] copy;

  /** By version, the least distance that the search in hand has seen, or -1. */
  private final long[] distance;

  /** Reads the rest of a "spines" line, and the two lines after it. */
  Spines(Part part, long radius, Tokens in) {
    this.part = part;
    this.radius = radius;
    this.in = in;
    net = part.net;
    scale = in.number(in.word(), "scale", 1, MAX_TOTAL);
    width = in.number(in.word(), "width", 1, MAX_TOTAL);
    total = in.number(in.word(), "value", 0, MAX_TOTAL);
    while (in.hasMore() && prices.size() < MOST_PRICES) {
      prices.add(in.number(in.word(), "price", 0, MAX_TOTAL / Math.max(1, radius)));
    }
    expect("sets");
    surcharges = new Surcharges(net, in);
    expect("values");
    start = new long[net.versions() + 1];
    copy = new long[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      start[v] = in.number(in.word(), v == 0 ? "first value" : "value", 0, v == 0 ? 0 : MAX_TOTAL);
      copy[v] = in.number(in.word(), "value", 0, MAX_TOTAL);
    }
    start[net.versions()] = total;
    distance = new long[net.versions()];
  }

  private void expect(String step) {
    if (!in.nextLine().equals(step)) {
      throw in.refuse("expected '" + step + "'");
    }
  }

  /** Refuses values that are too high. */
  long bound() {
    if (Arrays.stream(part.nearest).anyMatch(time -> time > radius)) {
      return ProofChecker.INFEASIBLE;
    }
    Arrays.fill(distance, -1);
    for (List<Integer> band : bands(start)) {
      spread(band, start, false).forEach(this::checkCopy);
    }
    long[] reached = new long[net.versions()];
    Arrays.fill(reached, Long.MAX_VALUE);
    for (List<Integer> band : bands(copy)) {
      spread(band, copy, true).forEach((v, value) -> reached[v] = Math.min(reached[v], value));
    }
    long dearest = 0;
    for (int v = 0; v < net.versions(); v++) {
      dearest = Math.max(dearest, reached[v]);
      require(start[v + 1] <= dearest, "start", v + 1);
    }
    return surcharges.base - Math.floorDiv(-total, scale);
  }

  private void checkCopy(int v, long value) {
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      require(!net.materialises(arc) || copy[v] <= add(value, cost(arc)), "copy", v);
    }
  }

  private void require(boolean holds, String what, int v) {
    if (!holds) {
      throw in.refuse("the value of a " + what + " is too high, at place " + (v + 1));
    }
  }

  private long cost(int arc) {
    return multiply(scale, surcharges.ofArc[arc]);
  }

  private Collection<List<Integer>> bands(long[] values) {
    return IntStream.range(0, net.versions())
        .filter(v -> values[v] < total)
        .boxed()
        .collect(Collectors.groupingBy(v -> values[v] / width))
        .values();
  }

  /** For each version in reach of a band, no more than any member's value and chain together. */
  private Map<Integer, Long> spread(List<Integer> band, long[] values, boolean down) {
    IntToLongFunction before = v -> down ? part.nearest[v] : 0;
    IntToLongFunction left = v -> down ? radius : radius - part.nearest[v];
    Map<Integer, Long> bounds = new HashMap<>();
    long least = band.stream().mapToLong(v -> values[v]).min().orElseThrow();
    search(band, before, down, (arc, from, to) -> net.retrieval(arc), left)
        .forEach((v, time) -> bounds.put(v, least));
    for (long price : prices) {
      search(
              band,
              v -> add(values[v], price * before.applyAsLong(v)),
              down,
              (arc, from, to) -> add(to > from ? cost(arc) : 0, price * net.retrieval(arc)),
              v -> bounds.containsKey(v) ? Long.MAX_VALUE : -1)
          .forEach((v, length) -> bounds.merge(v, length - price * left.applyAsLong(v), Math::max));
    }
    return bounds;
  }

  /** Dijkstra's algorithm along the deltas or against them, with a limit on each distance. */
  private Map<Integer, Long> search(
      List<Integer> sources,
      IntToLongFunction first,
      boolean down,
      Length length,
      IntToLongFunction limit) {
    in.showProgress();
    Map<Integer, Long> found = new HashMap<>();
    PriorityQueue<long[]> queue = new PriorityQueue<>(Comparator.comparingLong(pair -> pair[0]));
    sources.forEach(v -> queue.add(new long[] {first.applyAsLong(v), v}));
    while (!queue.isEmpty()) {
      long[] pair = queue.remove();
      int v = (int) pair[1];
      if (found.putIfAbsent(v, pair[0]) != null) {
        continue;
      }
      for (int i = 0; i < (down ? net.outDegree(v) : net.inDegree(v)); i++) {
        int arc = down ? net.outArc(v, i) : net.inArc(v, i);
        int next = down ? net.head(arc) : net.tail(arc);
        long through = next == net.root() ? -1 : add(pair[0], length.of(arc, v, next));
        if (through >= 0
            && (distance[next] < 0 || through < distance[next])
            && through <= limit.applyAsLong(next)) {
          distance[next] = through;
          queue.add(new long[] {through, next});
        }
      }
    }
    found.keySet().forEach(v -> distance[v] = -1);
    return found;
  }
}
