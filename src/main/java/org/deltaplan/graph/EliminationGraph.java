package org.deltaplan.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** An undirected graph from which versions are eliminated. */
final class EliminationGraph {
  /** Told of each edge that a step adds. */
  public interface EdgeListener {
    void added(int a, int b);
  }

  private final List<Set<Integer>> adjacent = new ArrayList<>();

  public EliminationGraph(int[][] neighbours) {
    for (int[] list : neighbours) {
      Set<Integer> set = new HashSet<>(2 * list.length);
      for (int other : list) {
        set.add(other);
      }
      adjacent.add(set);
    }
  }

  public int degree(int v) {
    return adjacent.get(v).size();
  }

  /** A version's neighbours in rising order. */
  public int[] neighbours(int v) {
    int[] list = new int[degree(v)];
    int count = 0;
    for (int other : adjacent.get(v)) {
      list[count++] = other;
    }
    Arrays.sort(list);
    return list;
  }

  /** How many edges eliminating the version would add. */
  public int fill(int v) {
    int[] list = neighbours(v);
    int missing = 0;
    for (int i = 0; i < list.length; i++) {
      for (int j = 0; j < i; j++) {
        missing += adjacent.get(list[i]).contains(list[j]) ? 0 : 1;
      }
    }
    return missing;
  }

  public void forCommon(int a, int b, IntConsumer action) {
    Set<Integer> larger = adjacent.get(degree(a) < degree(b) ? b : a);
    for (Integer v : adjacent.get(degree(a) < degree(b) ? a : b)) {
      if (larger.contains(v)) {
        action.accept(v);
      }
    }
  }

  /** Removes a version and joins its neighbours, which it returns. */
  public int[] eliminate(int v, EdgeListener listener) {
    int[] list = remove(v);
    for (int i = 0; i < list.length; i++) {
      for (int j = 0; j < i; j++) {
        if (join(list[i], list[j])) {
          listener.added(list[i], list[j]);
        }
      }
    }
    return list;
  }

  /** Removes a version, and returns its neighbours. */
  public int[] remove(int v) {
    int[] list = neighbours(v);
    for (int other : list) {
      adjacent.get(other).remove(v);
    }
    adjacent.set(v, Set.of());
    return list;
  }

  /** Adds an edge, and says whether it is new. */
  public boolean join(int a, int b) {
    return adjacent.get(a).add(b) && adjacent.get(b).add(a);
  }
}
