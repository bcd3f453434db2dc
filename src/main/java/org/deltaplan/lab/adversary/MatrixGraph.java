package org.deltaplan.lab.adversary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.model.VersionGraph;

/**
 * A small graph as matrices, which is cheap to copy and change. The diagonals hold sizes and read
 * costs.
 */
public final class MatrixGraph {
  static final long ABSENT = -1;

  final long[][] storage;
  final long[][] retrieval;
  final long[] weight;

  /** Versions of size 0 and weight 1, with no deltas. */
  MatrixGraph(int versions) {
    storage = new long[versions][versions];
    retrieval = new long[versions][versions];
    weight = new long[versions];
    for (int v = 0; v < versions; v++) {
      Arrays.fill(storage[v], ABSENT);
      storage[v][v] = 0;
      weight[v] = 1;
    }
  }

  int versions() {
    return weight.length;
  }

  boolean hasDelta(int from, int to) {
    return from != to && storage[from][to] != ABSENT;
  }

  boolean joins(int u, int v) {
    return hasDelta(u, v) || hasDelta(v, u);
  }

  /** Each delta as from·n + to. */
  int[] deltas() {
    int n = versions();
    return IntStream.range(0, n * n).filter(pair -> hasDelta(pair / n, pair % n)).toArray();
  }

  /**
   * A copy whose version i is this one's {@code order[i]}, or a new one where that is out of range.
   */
  private MatrixGraph select(int[] order) {
    MatrixGraph copy = new MatrixGraph(order.length);
    for (int u = 0; u < order.length; u++) {
      for (int v = 0; v < order.length; v++) {
        if (order[u] < versions() && order[v] < versions()) {
          copy.storage[u][v] = storage[order[u]][order[v]];
          copy.retrieval[u][v] = retrieval[order[u]][order[v]];
          copy.weight[v] = weight[order[v]];
        }
      }
    }
    return copy;
  }

  boolean sameCosts(MatrixGraph other) {
    int n = versions();
    return IntStream.range(0, n * n)
        .allMatch(
            pair ->
                storage[pair / n][pair % n] == other.storage[pair / n][pair % n]
                    && (storage[pair / n][pair % n] == ABSENT
                        || retrieval[pair / n][pair % n] == other.retrieval[pair / n][pair % n]));
  }

  MatrixGraph copy() {
    return select(IntStream.range(0, versions()).toArray());
  }

  MatrixGraph withNewVersion() {
    return select(IntStream.rangeClosed(0, versions()).toArray());
  }

  MatrixGraph without(int version) {
    return select(IntStream.range(0, versions()).filter(v -> v != version).toArray());
  }

  /** The same graph with its versions in a random order. */
  public MatrixGraph relabelled(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, versions()).boxed().toList());
    Collections.shuffle(order, random);
    return select(order.stream().mapToInt(v -> v).toArray());
  }

  /**
   * The same graph with a function applied to every storage cost, and one to every retrieval cost.
   */
  public MatrixGraph mapped(LongUnaryOperator onStorage, LongUnaryOperator onRetrieval) {
    MatrixGraph copy = copy();
    for (int u = 0; u < versions(); u++) {
      for (int v = 0; v < versions(); v++) {
        if (storage[u][v] != ABSENT) {
          copy.storage[u][v] = onStorage.applyAsLong(storage[u][v]);
          copy.retrieval[u][v] = onRetrieval.applyAsLong(retrieval[u][v]);
        }
      }
    }
    return copy;
  }

  /** The graph, with versions named from 1. */
  public VersionGraph graph() {
    VersionGraph.Builder graph = VersionGraph.builder();
    int n = versions();
    for (int v = 0; v < n; v++) {
      graph.version(Integer.toString(v + 1), storage[v][v], retrieval[v][v], weight[v]);
    }
    for (int pair : deltas()) {
      graph.delta(pair / n, pair % n, storage[pair / n][pair % n], retrieval[pair / n][pair % n]);
    }
    return graph.build();
  }
}
