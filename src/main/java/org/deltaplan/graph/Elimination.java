package org.deltaplan.graph;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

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

  /** A limit past which elimination is slow and of no use; all that is left counts as one bag. */
  public static final int WIDEST_WORKED_OUT = 300;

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
    EliminationGraph graph = new EliminationGraph(neighbours);
    int n = neighbours.length;
    long[] score = new long[n];
    // Ties go to the version last touched, so that chains are swept from one end.
    int[] touchedAt = new int[n];
    IndexHeap heap =
        new IndexHeap(
            n,
            (a, b) ->
                score[a] != score[b]
                    ? score[a] < score[b]
                    : touchedAt[a] != touchedAt[b] ? touchedAt[a] > touchedAt[b] : a < b);
    IntList order = new IntList();
    IntConsumer rescore =
        v -> {
          long degree = graph.degree(v);
          long fill =
              rule == Rule.MIN_DEGREE
                  ? 0
                  : degree > COUNTED_DEGREE
                      ? Math.min(degree * degree / 2, 1 << 30)
                      : graph.fill(v);
          score[v] = degree > limit ? Long.MAX_VALUE : (fill << 32) + degree;
          touchedAt[v] = order.size();
          heap.update(v);
        };
    IntStream.range(0, n).forEach(rescore);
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

  /**
   * The best greedy order for a dynamic program. It adds no edge across a cut vertex, so that a
   * table's boundary never spans more than one block.
   */
  public static Elimination sweeping(int[][] neighbours, int limit) {
    Blocks blocks = new Blocks(neighbours);
    Elimination apart = best(blocks.apart(), limit);
    if (!apart.complete()) {
      return greedy(neighbours, Rule.MIN_DEGREE, limit);
    }
    EliminationGraph chordal = new EliminationGraph(neighbours);
    for (int copy : apart.order) {
      for (int other : apart.later[copy]) {
        chordal.join(blocks.original(copy), blocks.original(other));
      }
    }
    return greedy(
        IntStream.range(0, neighbours.length).mapToObj(chordal::neighbours).toArray(int[][]::new),
        Rule.MIN_FILL,
        limit);
  }

  /** A given order of all the versions, up to the first with more neighbours than the limit. */
  public static Elimination inOrder(int[][] neighbours, int[] order, int limit) {
    EliminationGraph graph = new EliminationGraph(neighbours);
    int[][] later = new int[order.length][];
    int done = 0;
    for (; done < order.length && graph.degree(order[done]) <= limit; done++) {
      later[order[done]] = graph.eliminate(order[done], (a, b) -> {});
    }
    return new Elimination(Arrays.copyOf(order, done), later);
  }

  /** Whether a greedy order shows the network to be of at most this width. */
  public static boolean isNarrow(Network net, int width) {
    return best(Neighbours.of(net), width).complete();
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
