package org.deltaplan.lab.adversary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * A small graph as matrices, which is cheap to copy and change. The diagonals hold sizes and read
 * costs.
 */
public final class MatrixGraph {
  static final long ABSENT = -1;

  final long[][] storage;
  final long[][] retrieval;
  final long[] weight;

  /** Those of a user's graph. A version that a search added has none. */
  private final @Nullable String[] names;

  /** Versions of size 0 and weight 1, with no deltas. */
  MatrixGraph(int versions) {
    storage = new long[versions][versions];
    retrieval = new long[versions][versions];
    weight = new long[versions];
    names = new String[versions];
    for (int v = 0; v < versions; v++) {
      Arrays.fill(storage[v], ABSENT);
      storage[v][v] = 0;
      weight[v] = 1;
    }
  }

  static MatrixGraph of(VersionGraph graph) {
    MatrixGraph matrix = new MatrixGraph(graph.versions());
    for (int v = 0; v < graph.versions(); v++) {
      matrix.names[v] = graph.name(v);
      matrix.storage[v][v] = graph.size(v);
      matrix.retrieval[v][v] = graph.readCost(v);
      matrix.weight[v] = graph.weight(v);
    }
    for (Delta delta : graph.allDeltas()) {
      matrix.storage[delta.from()][delta.to()] = delta.storage();
      matrix.retrieval[delta.from()][delta.to()] = delta.retrieval();
    }
    return matrix;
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

  long largestCost() {
    int n = versions();
    return IntStream.range(0, n * n)
        .filter(pair -> storage[pair / n][pair % n] != ABSENT)
        .mapToLong(pair -> Math.max(storage[pair / n][pair % n], retrieval[pair / n][pair % n]))
        .max()
        .orElse(0);
  }

  /**
   * The number of ways to give each version an arc, or {@code Long.MAX_VALUE} if there are more.
   */
  long choices() {
    long choices = 1;
    for (int to = 0; to < versions(); to++) {
      int arcs = 1;
      for (int from = 0; from < versions(); from++) {
        arcs += hasDelta(from, to) ? 1 : 0;
      }
      choices = Numbers.multiply(choices, arcs);
    }
    return choices;
  }

  /** The least of the budget that a plan can spend, or else what the other extreme plan spends. */
  public long spent(Problem.Kind kind, boolean least) {
    Network net = graph().network();
    int[] plan =
        kind.budgetsStorage() == least
            ? Arborescence.ofStorage(net).arcs()
            : ShortestPaths.plan(net);
    return new Problem(kind, 0).spent(Trees.costs(net, plan));
  }

  /** Each delta as from·n + to. */
  int[] deltas() {
    int n = versions();
    return IntStream.range(0, n * n).filter(pair -> hasDelta(pair / n, pair % n)).toArray();
  }

  /**
   * A copy whose version i is this one's {@code order[i]}, or a new one where that is out of range.
   */
  public MatrixGraph select(int[] order) {
    MatrixGraph copy = new MatrixGraph(order.length);
    for (int u = 0; u < order.length; u++) {
      copy.names[u] = order[u] < versions() ? names[order[u]] : null;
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

  /**
   * With a copy of these versions at the end, joined to one another and to the rest as they are.
   */
  MatrixGraph withCopies(List<Integer> part) {
    int n = versions();
    MatrixGraph larger =
        select(IntStream.concat(IntStream.range(0, n), part.stream().mapToInt(v -> v)).toArray());
    Arrays.fill(larger.names, n, larger.versions(), null);
    for (int original : part) {
      for (int copy = n; copy < larger.versions(); copy++) {
        larger.storage[original][copy] = ABSENT;
        larger.storage[copy][original] = ABSENT;
      }
    }
    return larger;
  }

  MatrixGraph without(int version) {
    return select(IntStream.range(0, versions()).filter(v -> v != version).toArray());
  }

  /** The same graph with its versions in a random order. */
  MatrixGraph relabelled(Random random) {
    return select(randomOrder(random));
  }

  public int[] randomOrder(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, versions()).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(v -> v).toArray();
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

  /** The graph. Versions without a name are numbered from 1, passing over the names in use. */
  public VersionGraph graph() {
    VersionGraph.Builder graph = VersionGraph.builder();
    int n = versions();
    List<@Nullable String> given = Arrays.asList(names);
    int number = 0;
    for (int v = 0; v < n; v++) {
      String name = names[v];
      while (name == null) {
        String next = Integer.toString(++number);
        name = given.contains(next) ? null : next;
      }
      graph.version(name, storage[v][v], retrieval[v][v], weight[v]);
    }
    for (int pair : deltas()) {
      graph.delta(pair / n, pair % n, storage[pair / n][pair % n], retrieval[pair / n][pair % n]);
    }
    return graph.build();
  }
}
