package org.deltaplan.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.deltaplan.model.Network;

/** A split of a network's versions into parts, numbered by their first version. */
public final class Partition {
  private final int[] part;
  private final int[][] members;

  /** Groups the versions by a label that is below their count. */
  public Partition(int versions, IntUnaryOperator label) {
    part = new int[versions];
    int[] number = new int[versions];
    int[] size = new int[versions];
    int count = 0;
    for (int v = 0; v < versions; v++) {
      int key = label.applyAsInt(v);
      if (number[key] == 0) {
        number[key] = ++count;
      }
      part[v] = number[key] - 1;
      size[part[v]]++;
    }
    members = new int[count][];
    Arrays.setAll(members, p -> new int[size[p]]);
    for (int v = versions - 1; v >= 0; v--) {
      members[part[v]][--size[part[v]]] = v;
    }
  }

  /** The components, ignoring the direction of deltas. */
  public static Partition weak(Network net) {
    UnionFind sets = new UnionFind(net.versions());
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (!net.materialises(arc)) {
        sets.union(net.tail(arc), net.head(arc));
      }
    }
    return new Partition(net.versions(), sets::find);
  }

  /** The strong components over the chosen deltas (Kosaraju's method, without recursion). */
  public static Partition strong(Network net, IntPredicate chosen) {
    int n = net.versions();
    IntList finished = new IntList();
    IntList stack = new IntList();
    int[] next = new int[n];
    boolean[] seen = new boolean[n];
    for (int start = 0; start < n; start++) {
      if (!seen[start]) {
        stack.add(start);
      }
      while (!stack.isEmpty()) {
        int v = stack.get(stack.size() - 1);
        seen[v] = true;
        if (next[v] == net.outDegree(v)) {
          finished.add(stack.pop());
        } else {
          int arc = net.outArc(v, next[v]++);
          if (!seen[net.head(arc)] && chosen.test(arc)) {
            stack.add(net.head(arc));
          }
        }
      }
    }
    int[] label = new int[n];
    Arrays.fill(label, -1);
    while (!finished.isEmpty()) {
      int start = finished.pop();
      stack.add(start);
      while (!stack.isEmpty()) {
        int v = stack.pop();
        if (label[v] < 0) {
          label[v] = start;
          for (int i = 0; i < net.inDegree(v); i++) {
            int arc = net.inArc(v, i);
            if (!net.materialises(arc) && chosen.test(arc)) {
              stack.add(net.tail(arc));
            }
          }
        }
      }
    }
    return new Partition(n, v -> label[v]);
  }

  public int count() {
    return members.length;
  }

  public int of(int version) {
    return part[version];
  }

  /** A part's versions in rising order. Callers must not change the array. */
  public int[] members(int index) {
    return members[index];
  }
}
