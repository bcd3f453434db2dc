package org.deltaplan.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * A minimum spanning arborescence by Edmonds' contraction, with Tarjan's meldable heaps: O(m log
 * n).
 *
 * <p>The contracted sets form a forest whose leaves are the versions. Each set has a price, and any
 * plan costs the sum of its arcs' reduced costs plus each set's price for every arc that enters it.
 */
public final class Arborescence {
  private final Network net;
  private final IntToLongFunction cost;
  private final int[] outer;
  private final int[] entry;
  private final long[] price;
  private int sets;
  private boolean spans = true;
  private long @Nullable [] reducedCosts;

  /** Solves for any non-negative arc costs. Among equal arcs it prefers the quicker to retrieve. */
  public Arborescence(Network net, IntToLongFunction cost) {
    this.net = net;
    this.cost = cost;
    sets = net.versions() + 1;
    outer = new int[2 * sets];
    entry = new int[2 * sets];
    price = new long[2 * sets];
    Arrays.fill(outer, -1);
    contract();
  }

  public static Arborescence ofStorage(Network net) {
    return net.derived(Arborescence.class, own -> new Arborescence(own, own::storage));
  }

  private void contract() {
    ArcHeaps heaps = new ArcHeaps(net, cost);
    int[] heap = new int[outer.length];
    Arrays.fill(heap, ArcHeaps.EMPTY);
    for (int v = 0; v < net.versions(); v++) {
      heap[v] = heaps.of(v);
    }
    UnionFind merged = new UnionFind(outer.length);
    int[] walk = new int[outer.length];
    walk[net.root()] = -1;
    for (int start = 0; start < net.versions(); start++) {
      int set = merged.find(start);
      while (walk[set] == 0) {
        walk[set] = start + 1;
        int own = set;
        IntPredicate inside = other -> merged.find(net.tail(other)) == own;
        while (heap[set] != ArcHeaps.EMPTY && inside.test(heaps.top(heap[set]))) {
          heap[set] = heaps.pop(heap[set], inside);
        }
        if (heap[set] == ArcHeaps.EMPTY) {
          spans = false;
          return;
        }
        // The arc stays in its heap. If the set is ever contracted, the arc is then inside.
        int arc = heaps.top(heap[set]);
        entry[set] = arc;
        price[set] = heaps.key(heap[set]);
        heaps.subtract(heap[set], price[set]);
        set = merged.find(net.tail(arc));
        if (walk[set] == start + 1) {
          int cycle = sets++;
          for (; set != cycle; set = merged.find(net.tail(entry[set]))) {
            outer[set] = cycle;
            merged.union(set, cycle);
            heap[cycle] = heaps.meld(heap[cycle], heap[set]);
          }
        }
      }
    }
  }

  /** Whether the root reaches every version. If not, nothing else here has a meaning. */
  public boolean spans() {
    return spans;
  }

  /** Each version's arc. */
  public int[] arcs() {
    int[] arcs = new int[net.versions()];
    boolean[] entered = new boolean[sets];
    for (int set = sets - 1; set >= 0; set--) {
      if (set != net.root() && !entered[set]) {
        int head = net.head(entry[set]);
        arcs[head] = entry[set];
        for (int inner = head; inner != set; inner = outer[inner]) {
          entered[inner] = true;
        }
      }
    }
    return arcs;
  }

  public long total() {
    return Arrays.stream(price).sum();
  }

  /** How many sets there are: the versions, the root, then the contracted cycles, inner first. */
  public int sets() {
    return sets;
  }

  /** The smallest set that holds this one, or -1. */
  public int outer(int set) {
    return outer[set];
  }

  public long price(int set) {
    return price[set];
  }

  /**
   * For each arc, an amount by which every plan that uses it exceeds the minimum. Callers share the
   * array, and must not change it.
   */
  public synchronized long[] reducedCosts() {
    if (reducedCosts == null) {
      reducedCosts = reduce();
    }
    return reducedCosts;
  }

  private long[] reduce() {
    int[] common = commonSets();
    long[] above = new long[sets + 1];
    for (int set = sets - 1; set >= 0; set--) {
      above[set + 1] = price[set] + above[outer[set] + 1];
    }
    long[] reduced = new long[net.arcs()];
    Arrays.setAll(
        reduced,
        arc -> cost.applyAsLong(arc) - (above[net.head(arc) + 1] - above[common[arc] + 1]));
    return reduced;
  }

  /** For each arc, the smallest set that holds both its ends, or -1. */
  public int[] commonSets() {
    return commonSets(IntStream.range(0, net.arcs()).toArray());
  }

  /** The same for some arcs only, by their places in the list. */
  public int[] commonSets(int[] arcs) {
    // Heavy paths in the forest of sets give each lowest common ancestor in O(log n) steps.
    int[] size = new int[sets];
    for (int set = 0; set < sets; set++) {
      size[set]++;
      if (outer[set] >= 0) {
        size[outer[set]] += size[set];
      }
    }
    int[] top = new int[sets];
    for (int set = sets - 1; set >= 0; set--) {
      top[set] = outer[set] >= 0 && 2 * size[set] > size[outer[set]] ? top[outer[set]] : set;
    }
    int[] common = new int[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      int a = net.tail(arcs[i]);
      int b = net.head(arcs[i]);
      while (a >= 0 && b >= 0 && top[a] != top[b]) {
        if (top[a] < top[b]) {
          a = outer[top[a]];
        } else {
          b = outer[top[b]];
        }
      }
      common[i] = a < 0 || b < 0 ? -1 : Math.max(a, b);
    }
    return common;
  }
}
