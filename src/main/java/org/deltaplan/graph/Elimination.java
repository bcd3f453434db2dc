package org.deltaplan.graph;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * An order in which to eliminate the versions, which is a tree decomposition: eliminating a version
 * joins its remaining neighbours to one another, and with them it forms a bag.
 */
public final class Elimination {
  /** Which version goes next. */
  public enum Rule {
    /** The one with the fewest neighbours. */
    MIN_DEGREE,
    /** The one whose neighbours lack the fewest edges. */
    MIN_FILL
  }

  /** Above this many neighbours, fill is estimated rather than counted. */
  private static final int COUNTED_DEGREE = 40;

  /** {@link #widthAtMost} stops here, and counts all that is left as one bag. */
  private static final int WIDEST_WORKED_OUT = 300;

  private final int[] order;
  private final int[][] later;
  private final int width;

  private Elimination(int[] order, int[][] later) {
    this.order = order;
    this.later = later;
    width =
        Math.max(
            order.length < later.length ? later.length - order.length - 1 : 0,
            Arrays.stream(order).map(v -> later[v].length).max().orElse(0));
  }

  /**
   * A greedy order. If it comes to a version with more neighbours than the limit, it ends there.
   */
  public static Elimination greedy(int[][] neighbours, Rule rule, int limit) {
    Shrinking graph = new Shrinking(neighbours);
    int n = neighbours.length;
    long[] score = new long[n];
    IndexHeap heap = new IndexHeap(n, (a, b) -> score[a] != score[b] ? score[a] < score[b] : a < b);
    IntConsumer rescore =
        v -> {
          long degree = graph.degree(v);
          long fill =
              rule == Rule.MIN_DEGREE
                  ? 0
                  : degree > COUNTED_DEGREE
                      ? Math.min(degree * degree / 2, 1 << 30)
                      : graph.fill(v);
          score[v] = (fill << 32) + degree;
          heap.update(v);
        };
    IntStream.range(0, n).forEach(rescore);
    IntList order = new IntList();
    int[][] later = new int[n][];
    while (!heap.isEmpty() && graph.degree(heap.peek()) <= limit) {
      int v = heap.pop();
      order.add(v);
      Set<Integer> touched = new HashSet<>();
      later[v] =
          graph.eliminate(
              v,
              (a, b) -> {
                if (rule == Rule.MIN_FILL
                    && Math.min(graph.degree(a), graph.degree(b)) <= COUNTED_DEGREE) {
                  graph.forCommon(a, b, touched::add);
                }
              });
      Arrays.stream(later[v]).forEach(touched::add);
      touched.forEach(rescore::accept);
    }
    return new Elimination(order.toArray(), later);
  }

  /** The narrower of the two greedy orders. */
  public static Elimination best(int[][] neighbours, int limit) {
    Elimination byDegree = greedy(neighbours, Rule.MIN_DEGREE, limit);
    if (byDegree.width <= 2 || byDegree.width > 3 * COUNTED_DEGREE) {
      return byDegree;
    }
    Elimination byFill = greedy(neighbours, Rule.MIN_FILL, limit);
    return byFill.width <= byDegree.width ? byFill : byDegree;
  }

  /** A given order of all the versions. */
  public static Elimination inOrder(int[][] neighbours, int[] order) {
    Shrinking graph = new Shrinking(neighbours);
    int[][] later = new int[order.length][];
    for (int v : order) {
      later[v] = graph.eliminate(v, (a, b) -> {});
    }
    return new Elimination(order.clone(), later);
  }

  /** An upper bound on the treewidth. */
  public static int widthAtMost(int[][] neighbours) {
    return best(neighbours, WIDEST_WORKED_OUT).width;
  }

  /** Whether every version was eliminated. If not, those left form one last bag. */
  public boolean complete() {
    return order.length == later.length;
  }

  public int width() {
    return width;
  }

  public int[] order() {
    return order.clone();
  }

  /** A version's neighbours when it was eliminated, in rising order. Not to be changed. */
  public int[] later(int version) {
    return later[version];
  }
}
