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
    boolean holds(MatrixGraph matrix, boolean far);
  }

  private final GraphClass graphs;
  private final Effort effort;
  private final Property property;
  private MatrixGraph matrix;

  private WitnessShrinker(GraphClass graphs, MatrixGraph matrix, Effort effort, Property property) {
    this.graphs = graphs;
    this.matrix = matrix;
    this.effort = effort;
    this.property = property;
  }

  /** Ends when no single step keeps the property, or the effort is over. */
  public static void shrink(
      GraphClass graphs, MatrixGraph start, Effort effort, Property property) {
    WitnessShrinker shrinker = new WitnessShrinker(graphs, start, effort, property);
    MatrixGraph before = null;
    while (!shrinker.matrix.equals(before) && !effort.over()) {
      before = shrinker.matrix;
      shrinker.dropVersions();
      shrinker.dropDeltas();
      if (shrinker.matrix.equals(before)) {
        shrinker.scale(1, 100, 500);
        shrinker.lowerEach();
        shrinker.lowerLargest();
      }
      if (shrinker.matrix.equals(before)) {
        shrinker.scale(750, 900, 990, 999);
      }
    }
  }

  private void dropVersions() {
    for (int v = matrix.versions() - 1; v >= 0 && matrix.versions() > 1; v--) {
      if (!take(matrix.without(v), true)) {
        take(graphs.bypassing(matrix, v), true);
      }
    }
  }

  private void dropDeltas() {
    int n = matrix.versions();
    for (int pair : matrix.deltas()) {
      if (matrix.hasDelta(pair / n, pair % n)) {
        MatrixGraph next = matrix.copy();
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
            takeIfOther(matrix.mapped(divided, divided))
                || (!graphs.singleWeight()
                    && (takeIfOther(matrix.mapped(divided, cost -> cost))
                        || takeIfOther(matrix.mapped(cost -> cost, divided))));
      }
    }
  }

  private boolean takeIfOther(MatrixGraph next) {
    return !next.sameCosts(matrix) && take(next, true);
  }

  private void lowerEach() {
    for (int v = 0; v < matrix.versions(); v++) {
      int to = v;
      if (matrix.weight[to] != 1) {
        MatrixGraph next = matrix.copy();
        next.weight[to] = 1;
        take(next, true);
      }
      int[] sources =
          IntStream.range(0, matrix.versions())
              .filter(from -> from == to || matrix.hasDelta(from, to))
              .toArray();
      lowerStorage(Arrays.stream(sources).map(from -> from * matrix.versions() + to).toArray());
      for (int from : sources) {
        lowerStorage(from * matrix.versions() + to);
        if (from == to || !graphs.singleWeight()) {
          lower(
              () -> matrix.retrieval[from][to] - (from == to ? 0 : graphs.minCost()),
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
    int n = matrix.versions();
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
    return matrix.storage[pair / matrix.versions()][pair % matrix.versions()];
  }

  /** Lowers versions or deltas, given as from·n + to, all by one amount. */
  private void lowerStorage(int... pairs) {
    int n = matrix.versions();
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
    MatrixGraph next = matrix.copy();
    by.accept(next, step);
    return take(next, step > 1);
  }

  private boolean take(MatrixGraph next, boolean far) {
    boolean taken = !effort.over() && graphs.fit(next) && property.holds(next, far);
    if (taken) {
      matrix = next;
    }
    return taken;
  }
}
