package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/** The partial plans over some of the arcs, as the rest of the graph sees them. */
final class StateTable {
  /** The boundary versions, in rising order. */
  final int[] scope;

  final List<StateGroup> groups;

  /** The joins that made this table; its states may be off by so many steps' allowance. */
  final int steps;

  /** The weight of the versions that are no longer on the boundary. */
  final long inside;

  final long states;

  StateTable(int[] scope, List<StateGroup> groups, int steps, long inside) {
    this.scope = scope;
    this.groups = groups;
    this.steps = steps;
    this.inside = inside;
    states = groups.stream().mapToLong(group -> group.size).sum();
  }

  /** The one plan of no arcs. */
  static StateTable empty() {
    StateGroup nothing = new StateGroup(0, 0);
    nothing.add(new long[3], null, null);
    return new StateTable(new int[0], List.of(nothing), 0, 0);
  }

  /** The plans that use at most one of these arcs, which join the same two nodes. */
  static StateTable ofArcs(Pass pass, int[] scope, IntList arcs) {
    Network net = pass.net;
    Map<Long, StateGroup> groups = new LinkedHashMap<>();
    groups
        .computeIfAbsent(0L, none -> new StateGroup(0, scope.length))
        .add(new long[scope.length + 3], null, null);
    for (int i = 0; i < arcs.size(); i++) {
      int arc = arcs.get(i);
      int head = Arrays.binarySearch(scope, net.head(arc));
      long[] row = new long[scope.length + 3];
      row[head] = net.retrieval(arc);
      row[scope.length] = pass.sums ? net.storage(arc) : 0;
      row[scope.length + 1] = pass.pricedStorage[arc];
      row[scope.length + 2] = pass.pricedStorage[arc];
      long pattern = StateGroup.bits(head, net.materialises(arc) ? StateGroup.ROOT : 1 - head);
      groups
          .computeIfAbsent(pattern, key -> new StateGroup(key, scope.length))
          .add(row, ChoiceTree.plus(null, arc), null);
    }
    return new StateTable(scope, List.copyOf(groups.values()), 0, 0);
  }
}
