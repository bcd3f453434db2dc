package org.deltaplan.lab.adversary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes versions and deltas from a graph, then lowers its numbers, for as long as it keeps a
 * property.
 */
public final class WitnessShrinker {
  /** The property. The last graph that it accepts is the result. */
  public interface Property {
    /** {@code far} says that the change is a large one, so the old budget may mean little. */
    boolean holds(MatrixGraph sketch, boolean far);
  }

  private final GraphClass graphs;
  private final Effort effort;
  private final Property property;
  private MatrixGraph sketch;

  private WitnessShrinker(GraphClass graphs, MatrixGraph sketch, Effort effort, Property property) {
    this.graphs = graphs;
    this.sketch = sketch;
    this.effort = effort;
    this.property = property;
  }

  /** Ends when no single step keeps the property, or the effort is over. */
  public static void shrink(
      GraphClass graphs, MatrixGraph start, Effort effort, Property property) {
    WitnessShrinker shrinker = new WitnessShrinker(graphs, start, effort, property);
    MatrixGraph before = null;
    while (!shrinker.sketch.equals(before) && !effort.over()) {
      before = shrinker.sketch;
      shrinker.dropVersions();
      shrinker.dropDeltas();
      if (shrinker.sketch.equals(before)) {
        shrinker.scale(1, 100, 500);
        shrinker.lowerEach();
        shrinker.lowerLargest();
      }
      if (shrinker.sketch.equals(before)) {
        shrinker.scale(750, 900, 990, 999);
      }
    }
  }

  private void dropVersions() {
    for (int v = sketch.versions() - 1; v >= 0 && sketch.versions() > 1; v--) {
      if (!take(sketch.without(v), true)) {
        take(graphs.bypassing(sketch, v), true);
      }
    }
  }

  private void dropDeltas() {
    int n = sketch.versions();
    for (int pair : sketch.deltas()) {
      if (sketch.hasDelta(pair / n, pair % n)) {
        MatrixGraph next = sketch.copy();
        graphs.remove(next, pair / n, pair % n);
        take(next, true);
      }
    }
  }

  private void scale(long... shares) {
    for (long thousandths : shares) {
      LongUnaryOperator divided =
          cost -> Math.min(cost, graphs.clamp((cost * thousandths + 999) / 1000));
      boolean taken = true;
      while (taken) {
        taken =
            takeIfOther(sketch.mapped(divided, divided))
                || (!graphs.singleWeight()
                    && (takeIfOther(sketch.mapped(divided, cost -> cost))
                        || takeIfOther(sketch.mapped(cost -> cost, divided))));
      }
    }
  }

  private boolean takeIfOther(MatrixGraph next) {
    return !next.sameCosts(sketch) && take(next, true);
  }

  private void lowerEach() {
    for (int v = 0; v < sketch.versions(); v++) {
      int to = v;
      if (sketch.weight[to] != 1) {
        MatrixGraph next = sketch.copy();
        next.weight[to] = 1;
        take(next, true);
      }
      int[] sources =
          IntStream.range(0, sketch.versions())
              .filter(from -> from == to || sketch.hasDelta(from, to))
              .toArray();
      lowerStorage(Arrays.stream(sources).map(from -> from * sketch.versions() + to).toArray());
      for (int from : sources) {
        lowerStorage(from * sketch.versions() + to);
        if (from == to || !graphs.singleWeight()) {
          lower(
              () -> sketch.retrieval[from][to] - (from == to ? 0 : graphs.minCost()),
              (next, step) ->
                  graphs.put(
                      next, from, to, next.storage[from][to], next.retrieval[from][to] - step));
        }
      }
    }
  }

  /**
   * Lowers the two largest storage costs together, then the three largest, and so on, which keeps
   * their differences.
   */
  private void lowerLargest() {
    int n = sketch.versions();
    int[] falling =
        IntStream.range(0, n * n)
            .filter(pair -> storage(pair) != MatrixGraph.ABSENT)
            .boxed()
            .sorted(Comparator.comparingLong(pair -> -storage(pair)))
            .mapToInt(pair -> pair)
            .toArray();
    for (int count = 2; count <= falling.length; count++) {
      lowerStorage(Arrays.copyOf(falling, count));
    }
  }

  private long storage(int pair) {
    return sketch.storage[pair / sketch.versions()][pair % sketch.versions()];
  }

  /** Lowers versions or deltas, given as from·n + to, all by one amount. */
  private void lowerStorage(int... pairs) {
    int n = sketch.versions();
    lower(
        () -> Arrays.stream(pairs).mapToLong(this::storage).min().orElseThrow() - graphs.minCost(),
        (next, step) ->
            Arrays.stream(pairs)
                .forEach(
                    pair ->
                        graphs.put(
                            next,
                            pair / n,
                            pair % n,
                            storage(pair) - step,
                            next.retrieval[pair / n][pair % n])));
  }

  /** Tries all the room at once, then by halves. If the first unit cannot go, it tries no more. */
  private void lower(LongSupplier room, BiConsumer<MatrixGraph, Long> by) {
    if (room.getAsLong() <= 0 || lowerBy(room.getAsLong(), by) || !lowerBy(1, by)) {
      return;
    }
    for (long step = Long.highestOneBit(room.getAsLong()); step > 0; step /= 2) {
      if (step <= room.getAsLong()) {
        lowerBy(step, by);
      }
    }
  }

  private boolean lowerBy(long step, BiConsumer<MatrixGraph, Long> by) {
    MatrixGraph next = sketch.copy();
    by.accept(next, step);
    return take(next, step > 1);
  }

  private boolean take(MatrixGraph next, boolean far) {
    boolean taken = !effort.over() && graphs.fit(next) && property.holds(next, far);
    if (taken) {
      sketch = next;
    }
    return taken;
  }
}
