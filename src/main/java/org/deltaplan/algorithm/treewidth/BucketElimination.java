package org.deltaplan.algorithm.treewidth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bucket elimination. Each pair of neighbours is a small table; eliminating a version joins the
 * tables that have it, and forgets it. Components meet only in the last table, which has no
 * boundary.
 */
final class BucketElimination {
  /** A whole plan, with the level and the low of the plans that it stands for. */
  record Outcome(long level, long low, @Nullable ChoiceTree choices) {
    int[] arcs(Network net) {
      int[] arcs = new int[net.versions()];
      Arrays.fill(arcs, -1);
      // A version may have a whole copy beside its delta. The copy is no slower, and replaces it.
      ChoiceTree.forEach(
          choices,
          arc -> {
            int old = arcs[net.head(arc)];
            if (old < 0
                || (net.materialises(arc)
                    && (!net.materialises(old) || net.retrieval(arc) < net.retrieval(old)))) {
              arcs[net.head(arc)] = arc;
            }
          });
      return arcs;
    }
  }

  private final Pass pass;
  private final ResourceGuard budget;
  private final int[] position;
  private final double errorPerStep;
  private final Map<Integer, List<StateTable>> buckets = new HashMap<>();

  private BucketElimination(Pass pass, int[] order, Search search) {
    this.pass = pass;
    budget = new ResourceGuard(search);
    position = new int[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    position[order.length] = order.length;
    // Each join uses up a table: one per pair of neighbours, and at most two per version.
    long pairs = Arrays.stream(Neighbours.of(pass.net)).mapToLong(list -> list.length).sum() / 2;
    errorPerStep = (double) pass.error / (pairs + 2L * order.length + 1);
  }

  /** The last table, by rising level; empty if the box holds no plan. */
  static List<Outcome> run(Pass pass, int[] order, Search search) {
    BucketElimination program = new BucketElimination(pass, order, search);
    for (int v : order) {
      if (!program.eliminate(v)) {
        return List.of();
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (StateGroup group :
        program.buckets.getOrDefault(order.length, List.of(StateTable.empty())).get(0).groups) {
      for (int state = 0; state < group.size; state++) {
        outcomes.add(new Outcome(group.level(state), group.low(state), group.choices[state]));
      }
    }
    return outcomes;
  }

  private boolean eliminate(int v) {
    Network net = pass.net;
    Map<Integer, IntList> arcs = new TreeMap<>(Map.of(net.root(), new IntList()));
    int in = net.inDegree(v);
    for (int i = 0; i < in + net.outDegree(v); i++) {
      int arc = i < in ? net.inArc(v, i) : net.outArc(v, i - in);
      int other = i < in ? net.tail(arc) : net.head(arc);
      if (position[other] > position[v]) {
        arcs.computeIfAbsent(other, key -> new IntList()).add(arc);
      }
    }
    arcs.forEach(
        (other, list) -> {
          StateTable table =
              StateTable.ofArcs(
                  pass,
                  other == net.root()
                      ? new int[] {v}
                      : new int[] {Math.min(v, other), Math.max(v, other)},
                  list);
          budget.hold(table.states, table.scope.length + 3);
          file(table);
        });
    List<StateTable> tables = Objects.requireNonNull(buckets.remove(position[v]));
    if (tables.size() == 1) {
      tables.add(StateTable.empty());
    }
    while (tables.size() > 2) {
      joinCheapestPair(tables);
    }
    StateTable result = join(tables.get(0), tables.get(1), v);
    file(result);
    return result.states > 0;
  }

  /** Puts a table in the bucket of its first version to go, joined to any of the same scope. */
  private void file(StateTable table) {
    int first = position.length - 1;
    for (int v : table.scope) {
      first = Math.min(first, position[v]);
    }
    List<StateTable> bucket = buckets.computeIfAbsent(first, key -> new ArrayList<>());
    for (int i = 0; i < bucket.size(); i++) {
      if (Arrays.equals(bucket.get(i).scope, table.scope)) {
        bucket.set(i, join(bucket.get(i), table, Join.KEEP_ALL));
        return;
      }
    }
    bucket.add(table);
  }

  private void joinCheapestPair(List<StateTable> tables) {
    int first = 0;
    int second = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 1; j < tables.size(); j++) {
      for (int i = 0; i < j; i++) {
        StateTable a = tables.get(i);
        StateTable b = tables.get(j);
        int growth = Join.union(a.scope, b.scope).length - Math.max(a.scope.length, b.scope.length);
        double cost = Math.scalb((double) a.states * b.states, 2 * growth);
        if (cost < least) {
          least = cost;
          first = i;
          second = j;
        }
      }
    }
    tables.set(first, join(tables.get(first), tables.remove(second), Join.KEEP_ALL));
  }

  private StateTable join(StateTable a, StateTable b, int forget) {
    StateTable joined = new Join(pass, a, b, forget, budget).run(errorPerStep);
    budget.hold(-a.states, a.scope.length + 3);
    budget.hold(-b.states, b.scope.length + 3);
    return joined;
  }
}
