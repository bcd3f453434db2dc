package org.deltaplan.lab.adversary;

import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;

/** Random graphs of a class, and random changes to them. It knows nothing of any algorithm. */
public final class GraphMutator {
  private static final int HEAVIEST = 5;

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
    MatrixGraph sketch = new MatrixGraph(versions);
    for (int v = 0; v < versions; v++) {
      graphs.put(sketch, v, v, cost.getAsLong() + cost.getAsLong(), reads ? cost.getAsLong() : 0);
      sketch.weight[v] = weights ? random.nextInt(HEAVIEST + 1) : 1;
      if (v > 0 && !(split && random.nextInt(4) == 0)) {
        join(
            sketch,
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
      join(sketch, other(sketch, v), v, bothWays, cost);
    }
    graphs.fit(sketch);
    return sketch;
  }

  /**
   * The graph with one more delta and every other cost as it was, if a few tries find one in the
   * class.
   */
  public Optional<MatrixGraph> withAnotherDelta(MatrixGraph sketch) {
    int n = sketch.versions();
    for (int tries = 0; tries < 4 * n * n; tries++) {
      int from = random.nextInt(n);
      int to = random.nextInt(n);
      if (from != to && !sketch.hasDelta(from, to)) {
        MatrixGraph next = sketch.copy();
        long most = Math.max(1, sketch.storage[to][to]);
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
  MatrixGraph neighbour(MatrixGraph sketch, int mostVersions) {
    MatrixGraph next;
    do {
      next = sketch.copy();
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

  private void changeCosts(MatrixGraph sketch) {
    int n = sketch.versions();
    int pair = anyPair(sketch);
    int from = pair / n;
    int to = pair % n;
    long storage = sketch.storage[from][to];
    long retrieval = sketch.retrieval[from][to];
    switch (random.nextInt(graphs.weighted() ? 9 : 8)) {
      case 0, 1, 2 -> graphs.put(sketch, from, to, vary(sketch, storage), retrieval);
      case 3, 4, 5 -> {
        boolean own = from == to ? graphs.weighted() : !graphs.singleWeight();
        graphs.put(
            sketch, from, to, own ? storage : vary(sketch, storage), vary(sketch, retrieval));
      }
      case 6, 7 -> {
        // Moving every way into a version together keeps the differences, which are what algorithms
        // weigh.
        long shift = vary(sketch, storage) - storage;
        for (int u = 0; u < n; u++) {
          if (u == to || sketch.hasDelta(u, to)) {
            graphs.put(sketch, u, to, sketch.storage[u][to] + shift, sketch.retrieval[u][to]);
          }
        }
      }
      default -> sketch.weight[to] = random.nextInt(HEAVIEST + 1);
    }
  }

  private long vary(MatrixGraph sketch, long cost) {
    return switch (random.nextInt(8)) {
      case 0 -> skewed(graphs.maxCost());
      case 1 -> random.nextBoolean() ? 0 : graphs.maxCost();
      case 2 -> {
        int pair = anyPair(sketch);
        yield sketch.storage[pair / sketch.versions()][pair % sketch.versions()]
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

  private MatrixGraph changeShape(MatrixGraph sketch, int mostVersions) {
    int n = sketch.versions();
    int v = random.nextInt(n);
    int change = n == 1 ? 0 : random.nextInt(8);
    if (change == 0 && n < mostVersions) {
      MatrixGraph grown = sketch.withNewVersion();
      graphs.put(grown, n, n, skewed(graphs.maxCost()), 0);
      join(grown, v, n, 0.3, () -> skewed(graphs.maxCost()));
      return grown;
    }
    if (change == 1 && n > 2) {
      return graphs.bypassing(sketch, v);
    }
    if (change == 2) {
      return sketch.relabelled(random);
    }
    if (change == 3 || change == 4) {
      graphs.put(sketch, other(sketch, v), v, skewed(graphs.maxCost()), skewed(graphs.maxCost()));
    } else if (change > 4 && sketch.deltas().length > 0) {
      int pair = sketch.deltas()[random.nextInt(sketch.deltas().length)];
      long storage = sketch.storage[pair / n][pair % n];
      graphs.remove(sketch, pair / n, pair % n);
      if (change == 5) {
        graphs.put(
            sketch,
            other(sketch, pair % n),
            pair % n,
            storage,
            sketch.retrieval[pair / n][pair % n]);
      }
    }
    return sketch;
  }

  private void join(MatrixGraph sketch, int u, int v, double bothWays, LongSupplier cost) {
    boolean both = random.nextDouble() < bothWays;
    boolean forward = random.nextInt(4) > 0;
    if (both || forward) {
      graphs.put(sketch, u, v, cost.getAsLong(), cost.getAsLong());
    }
    if (both || !forward) {
      graphs.put(sketch, v, u, cost.getAsLong(), cost.getAsLong());
    }
  }

  /** A delta or a version, as from·n + to. */
  private int anyPair(MatrixGraph sketch) {
    int[] deltas = sketch.deltas();
    int pick = random.nextInt(deltas.length + sketch.versions());
    return pick < deltas.length ? deltas[pick] : (pick - deltas.length) * (sketch.versions() + 1);
  }

  private int other(MatrixGraph sketch, int version) {
    return (version + 1 + random.nextInt(sketch.versions() - 1)) % sketch.versions();
  }

  /** A number from 1 to the most, with every magnitude equally likely. */
  private long skewed(long most) {
    return (long) StrictMath.pow(most + 1.0, random.nextDouble());
  }
}
