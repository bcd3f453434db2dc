package org.deltaplan.lab.adversary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Random graphs of a class, and random changes to them. It knows nothing of any algorithm. */
public final class GraphMutator {
  static final int HEAVIEST = 5;

  private final GraphClass graphs;
  private final Random random;

  public GraphMutator(GraphClass graphs, Random random) {
    this.graphs = graphs;
    this.random = random;
  }

  /**
   * A random tree with up to so many more edges. Scale, skew and the share of one-way deltas vary
   * by graph.
   */
  public MatrixGraph graph(int versions, int mostChords) {
    long scale = random.nextBoolean() ? graphs.maxCost() : Math.max(3, skewed(graphs.maxCost()));
    boolean even = random.nextBoolean();
    double zeros = random.nextBoolean() ? 0 : 0.2;
    LongSupplier cost =
        () -> random.nextDouble() < zeros ? 0 : even ? 1 + random.nextLong(scale) : skewed(scale);
    boolean weights = graphs.weighted() && random.nextInt(3) == 0;
    boolean reads = random.nextInt(4) == 0;
    double bothWays = Math.min(1, 1.5 * random.nextDouble());
    boolean split =
        graphs.shape().compareTo(GraphClass.Shape.FOREST) >= 0 && random.nextInt(4) == 0;
    MatrixGraph matrix = new MatrixGraph(versions);
    for (int v = 0; v < versions; v++) {
      graphs.put(matrix, v, v, cost.getAsLong() + cost.getAsLong(), reads ? cost.getAsLong() : 0);
      matrix.weight[v] = weights ? random.nextInt(HEAVIEST + 1) : 1;
      if (v > 0 && !(split && random.nextInt(4) == 0)) {
        join(
            matrix,
            graphs.shape() == GraphClass.Shape.PATH || random.nextBoolean()
                ? v - 1
                : random.nextInt(v),
            v,
            bothWays,
            cost);
      }
    }
    int chords =
        graphs.shape() == GraphClass.Shape.GENERAL && versions > 2
            ? random.nextInt(mostChords + 1)
            : 0;
    for (int i = 0; i < chords; i++) {
      int v = random.nextInt(versions);
      join(matrix, other(matrix, v), v, bothWays, cost);
    }
    graphs.fit(matrix);
    return matrix;
  }

  /**
   * The graph with one more delta and every other cost as it was, if a few tries find one in the
   * class.
   */
  public Optional<MatrixGraph> withAnotherDelta(MatrixGraph matrix) {
    int n = matrix.versions();
    for (int tries = 0; tries < 4 * n * n; tries++) {
      int from = random.nextInt(n);
      int to = random.nextInt(n);
      if (from != to && !matrix.hasDelta(from, to)) {
        MatrixGraph next = matrix.copy();
        long most = Math.max(1, matrix.storage[to][to]);
        graphs.put(next, from, to, skewed(most), skewed(most));
        MatrixGraph fitted = next.copy();
        if (graphs.fit(fitted) && fitted.sameCosts(next)) {
          return Optional.of(next);
        }
      }
    }
    return Optional.empty();
  }

  /** A graph of the class that is one or a few changes away. */
  MatrixGraph neighbour(MatrixGraph matrix, int mostVersions) {
    MatrixGraph next;
    do {
      next = matrix.copy();
      do {
        if (random.nextInt(4) > 0) {
          changeCosts(next);
        } else {
          next = changeShape(next, mostVersions);
        }
      } while (random.nextInt(3) == 0);
    } while (!graphs.fit(next));
    return next;
  }

  /**
   * A larger graph of the class in which one version, or a few that are joined, occur once more,
   * with the same costs and neighbours. That is how a bad example usually grows. Where the copy
   * would break the shape, it hangs on its original instead. The graph itself, if neither works.
   */
  MatrixGraph repeated(MatrixGraph matrix, int mostVersions) {
    int n = matrix.versions();
    List<Integer> part = new ArrayList<>(List.of(random.nextInt(n)));
    while (n + part.size() < mostVersions && random.nextBoolean()) {
      int[] next =
          IntStream.range(0, n)
              .filter(v -> !part.contains(v) && part.stream().anyMatch(u -> matrix.joins(u, v)))
              .toArray();
      if (next.length > 0) {
        part.add(next[random.nextInt(next.length)]);
      }
    }
    MatrixGraph twin = matrix.withCopies(part);
    if (random.nextInt(4) > 0 && graphs.fit(twin)) {
      return twin;
    }
    for (int copy = n; copy < twin.versions(); copy++) {
      for (int v = 0; v < n; v++) {
        graphs.remove(twin, v, copy);
        graphs.remove(twin, copy, v);
      }
    }
    int anchor = part.get(random.nextInt(part.size()));
    join(
        twin,
        anchor,
        n,
        0.3,
        () -> random.nextBoolean() ? vary(matrix, graphs.maxCost()) : graphs.minCost());
    return graphs.fit(twin) ? twin : matrix;
  }

  private void changeCosts(MatrixGraph matrix) {
    int n = matrix.versions();
    int pair = anyPair(matrix);
    int from = pair / n;
    int to = pair % n;
    long storage = matrix.storage[from][to];
    long retrieval = matrix.retrieval[from][to];
    switch (random.nextInt(graphs.weighted() ? 9 : 8)) {
      case 0, 1, 2 -> graphs.put(matrix, from, to, vary(matrix, storage), retrieval);
      case 3, 4, 5 -> {
        boolean own = from == to ? graphs.weighted() : !graphs.singleWeight();
        graphs.put(
            matrix, from, to, own ? storage : vary(matrix, storage), vary(matrix, retrieval));
      }
      case 6, 7 -> {
        // Moving every way into a version together keeps the differences, which are what algorithms
        // weigh.
        long shift = vary(matrix, storage) - storage;
        for (int u = 0; u < n; u++) {
          if (u == to || matrix.hasDelta(u, to)) {
            graphs.put(matrix, u, to, matrix.storage[u][to] + shift, matrix.retrieval[u][to]);
          }
        }
      }
      default -> matrix.weight[to] = random.nextInt(HEAVIEST + 1);
    }
  }

  private long vary(MatrixGraph matrix, long cost) {
    return switch (random.nextInt(8)) {
      case 0 -> skewed(graphs.maxCost());
      case 1 -> random.nextBoolean() ? 0 : graphs.maxCost();
      case 2 -> {
        int pair = anyPair(matrix);
        yield matrix.storage[pair / matrix.versions()][pair % matrix.versions()]
            + random.nextInt(3)
            - 1;
      }
      case 3, 4 -> cost + (random.nextBoolean() ? 1 : -1) * skewed(cost + 1);
      default ->
          (long)
              Math.min(
                  (double) graphs.maxCost(), (cost + 0.5) * StrictMath.exp(random.nextGaussian()));
    };
  }

  private MatrixGraph changeShape(MatrixGraph matrix, int mostVersions) {
    int n = matrix.versions();
    int v = random.nextInt(n);
    int change = n == 1 ? 0 : random.nextInt(8);
    if (change == 0 && n < mostVersions) {
      MatrixGraph grown = matrix.withNewVersion();
      graphs.put(grown, n, n, skewed(graphs.maxCost()), 0);
      join(grown, v, n, 0.3, () -> skewed(graphs.maxCost()));
      return grown;
    }
    if (change == 1 && n > 2) {
      return graphs.bypassing(matrix, v);
    }
    if (change == 2) {
      return matrix.relabelled(random);
    }
    if (change == 3 || change == 4) {
      graphs.put(matrix, other(matrix, v), v, skewed(graphs.maxCost()), skewed(graphs.maxCost()));
    } else if (change > 4 && matrix.deltas().length > 0) {
      int pair = matrix.deltas()[random.nextInt(matrix.deltas().length)];
      long storage = matrix.storage[pair / n][pair % n];
      graphs.remove(matrix, pair / n, pair % n);
      if (change == 5) {
        graphs.put(
            matrix,
            other(matrix, pair % n),
            pair % n,
            storage,
            matrix.retrieval[pair / n][pair % n]);
      }
    }
    return matrix;
  }

  private void join(MatrixGraph matrix, int u, int v, double bothWays, LongSupplier cost) {
    boolean both = random.nextDouble() < bothWays;
    boolean forward = random.nextInt(4) > 0;
    if (both || forward) {
      graphs.put(matrix, u, v, cost.getAsLong(), cost.getAsLong());
    }
    if (both || !forward) {
      graphs.put(matrix, v, u, cost.getAsLong(), cost.getAsLong());
    }
  }

  /** A delta or a version, as from·n + to. */
  private int anyPair(MatrixGraph matrix) {
    int[] deltas = matrix.deltas();
    int pick = random.nextInt(deltas.length + matrix.versions());
    return pick < deltas.length ? deltas[pick] : (pick - deltas.length) * (matrix.versions() + 1);
  }

  private int other(MatrixGraph matrix, int version) {
    return (version + 1 + random.nextInt(matrix.versions() - 1)) % matrix.versions();
  }

  /** A number from 1 to the most, with every magnitude equally likely. */
  private long skewed(long most) {
    return (long) StrictMath.pow(most + 1.0, random.nextDouble());
  }
}
