package org.deltaplan.solve.treewidth;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deltaplan.graph.Choices;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/** The partial plans over some of the arcs, as the rest of the graph sees them. */
final class Table {
  /** The boundary versions, in rising order. */
  final int[] scope;

  final List<Group> groups;

  /** The joins that made this table; its states may be off by so many steps' allowance. */
  final int steps;

  /** The weight of the versions that are no longer on the boundary. */
  final long inside;

  final long states;

  Table(int[] scope, List<Group> groups, int steps, long inside) {
    this.scope = scope;
    this.groups = groups;
    this.steps = steps;
    this.inside = inside;
    states = groups.stream().mapToLong(group -> group.size).sum();
  }

  /** The one plan of no arcs. */
  static Table empty() {
    Group nothing = new Group(0, 0);
    nothing.add(new long[3], null, null);
    return new Table(new int[0], List.of(nothing), 0, 0);
  }

  /** The plans that use at most one of these arcs, which join the same two nodes. */
  static Table ofArcs(Pass pass, int[] scope, IntList arcs) {
    Network net = pass.net;
    Map<Long, Group> groups = new LinkedHashMap<>();
    groups
        .computeIfAbsent(0L, none -> new Group(0, scope.length))
        .add(new long[scope.length + 3], null, null);
    for (int i = 0; i < arcs.size(); i++) {
      int arc = arcs.get(i);
      int head = Arrays.binarySearch(scope, net.head(arc));
      long[] row = new long[scope.length + 3];
      row[head] = net.retrieval(arc);
      row[scope.length] = pass.sums ? net.storage(arc) : 0;
      row[scope.length + 1] = pass.price[arc];
      row[scope.length + 2] = pass.price[arc];
      long pattern = Group.bits(head, net.materialises(arc) ? Group.ROOT : 1 - head);
      groups
          .computeIfAbsent(pattern, key -> new Group(key, scope.length))
          .add(row, Choices.plus(null, arc), null);
    }
    return new Table(scope, List.copyOf(groups.values()), 0, 0);
  }
}
