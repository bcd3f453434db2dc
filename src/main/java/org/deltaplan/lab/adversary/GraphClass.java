package org.deltaplan.lab.adversary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.UnionFind;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * The graphs that a search stays within.
 *
 * @param singleWeight a delta's storage equals its retrieval
 * @param triangle the generalised triangle inequality holds
 * @param weighted versions may have access weights and read costs, which the paper's model lacks
 */
public record GraphClass(
    Shape shape,
    boolean symmetric,
    boolean singleWeight,
    boolean triangle,
    boolean weighted,
    long minCost,
    long maxCost) {
  private static final long LARGEST_COST = 1_000_000_000_000_000L;

  /** What the deltas form, ignoring their direction. Each includes those before it. */
  public enum Shape {
    PATH,
    TREE,
    FOREST,
    GENERAL
  }

  public GraphClass {
    if (minCost < 0 || maxCost < Math.max(1, minCost) || maxCost > LARGEST_COST) {
      throw new InputException(
          "the largest cost is "
              + Numbers.grouped(maxCost)
              + ", and must be from "
              + Math.max(1, minCost)
              + " to 1e15.");
    }
  }

  /** Any graph of the paper's model, with costs from 1. */
  public static GraphClass general(long maxCost) {
    return new GraphClass(Shape.GENERAL, false, false, false, false, 1, maxCost);
  }

  /** The same, where the deltas form a tree if their direction is ignored. */
  public static GraphClass trees(long maxCost) {
    return general(maxCost).within(Shape.TREE, maxCost);
  }

  GraphClass withMaxCost(long most) {
    return new GraphClass(shape, symmetric, singleWeight, triangle, weighted, minCost, most);
  }

  /** The part of this class that is within a shape and a largest cost. */
  public GraphClass within(Shape widest, long most) {
    return new GraphClass(
        shape.compareTo(widest) < 0 ? shape : widest,
        symmetric,
        singleWeight,
        triangle,
        weighted,
        minCost,
        Math.min(maxCost, most));
  }

  /** This class, with the zero costs, weights and read costs that a graph has, if it has any. */
  public GraphClass widenedFor(VersionGraph graph) {
    return new GraphClass(
        shape,
        symmetric,
        singleWeight,
        triangle,
        weighted || StartGraph.isWeighted(graph),
        Math.min(minCost, StartGraph.costs(graph).getMin()),
        maxCost);
  }

  /** Sets a delta, or on the diagonal a version, to the nearest costs that the class allows. */
  void put(MatrixGraph matrix, int from, int to, long storage, long retrieval) {
    matrix.storage[from][to] = clamp(storage);
    if (from == to) {
      matrix.retrieval[to][to] = weighted ? Math.min(maxCost, Math.max(0, retrieval)) : 0;
      return;
    }
    matrix.retrieval[from][to] = clamp(singleWeight ? storage : retrieval);
    if (symmetric) {
      matrix.storage[to][from] = matrix.storage[from][to];
      matrix.retrieval[to][from] = matrix.retrieval[from][to];
    }
  }

  void remove(MatrixGraph matrix, int from, int to) {
    matrix.storage[from][to] = MatrixGraph.ABSENT;
    if (symmetric) {
      matrix.storage[to][from] = MatrixGraph.ABSENT;
    }
  }

  long clamp(long cost) {
    return Math.max(minCost, Math.min(maxCost, cost));
  }

  /**
   * Removes a version, and hangs its other neighbours on the first, so that a tree stays a tree.
   */
  MatrixGraph bypassing(MatrixGraph matrix, int version) {
    MatrixGraph next = matrix.copy();
    int[] around =
        IntStream.range(0, matrix.versions()).filter(v -> matrix.joins(v, version)).toArray();
    for (int i = 1; i < around.length; i++) {
      int v = around[i];
      if (matrix.hasDelta(version, v) && !matrix.hasDelta(around[0], v)) {
        put(next, around[0], v, matrix.storage[version][v], matrix.retrieval[version][v]);
      }
      if (matrix.hasDelta(v, version) && !matrix.hasDelta(v, around[0])) {
        put(next, v, around[0], matrix.storage[v][version], matrix.retrieval[v][version]);
      }
    }
    return next.without(version);
  }

  /**
   * Says whether the shape is right, and if so lowers the costs that break a required triangle
   * inequality.
   */
  boolean fit(MatrixGraph matrix) {
    if (!hasShape(matrix)) {
      return false;
    }
    boolean lowered = triangle;
    while (lowered) {
      lowered = lower(matrix);
    }
    return true;
  }

  boolean hasShape(MatrixGraph matrix) {
    if (shape == Shape.GENERAL) {
      return true;
    }
    int n = matrix.versions();
    UnionFind parts = new UnionFind(n);
    int[] degree = new int[n];
    for (int v = 0; v < n; v++) {
      for (int u = 0; u < v; u++) {
        if (matrix.joins(u, v)) {
          if (!parts.union(u, v)) {
            return false;
          }
          degree[u]++;
          degree[v]++;
        }
      }
    }
    return shape == Shape.FOREST
        || (Arrays.stream(degree).sum() == 2 * (n - 1)
            && (shape == Shape.TREE || Arrays.stream(degree).allMatch(d -> d <= 2)));
  }

  private static boolean lower(MatrixGraph matrix) {
    int n = matrix.versions();
    boolean lowered = false;
    for (int pair : matrix.deltas()) {
      int u = pair / n;
      int v = pair % n;
      lowered |= lower(matrix.storage[v], v, matrix.storage[u][u] + matrix.storage[u][v]);
      for (int via = 0; via < n; via++) {
        if (matrix.hasDelta(u, via) && matrix.hasDelta(via, v)) {
          lowered |= lower(matrix.storage[u], v, matrix.storage[u][via] + matrix.storage[via][v]);
          lowered |=
              lower(matrix.retrieval[u], v, matrix.retrieval[u][via] + matrix.retrieval[via][v]);
        }
      }
    }
    return lowered;
  }

  private static boolean lower(long[] costs, int index, long most) {
    boolean above = costs[index] > most;
    costs[index] = Math.min(costs[index], most);
    return above;
  }
}
