package org.deltaplan.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * Some arcs of a search's network, laid out for the hot loops. They are numbered anew: by head, and
 * the shortest first. An arc's length is its retrieval cost reduced by the distances from the root,
 * so that the quickest plan costs nothing.
 */
public final class Arcs {
  /** These arcs as a network, with their true costs. */
  public final Network net;

  public final int root;

  /** Each node's least retrieval, and the weighted sum of those, which the lengths leave out. */
  public final long[] nearest;

  public final long least;

  /** The arcs into v are those from {@code first[v]} up to {@code first[v + 1]}. */
  public final int[] first;

  public final int[] tail;
  public final int[] head;
  public final long[] length;

  /** Each arc's number in the search's network. */
  public final int[] origin;

  /** The deltas out of each version, likewise and the shortest first, with their heads. */
  public final int[] firstOut;

  public final int[] out;
  public final int[] outHead;
  public final double[] outLength;

  /** The minimum arborescence of storage. */
  public final Arborescence smallest;

  private final int[] number;
  private final Network whole;
  private int @Nullable [] common;
  private @Nullable Network reduced;

  /** All the arcs of a network. */
  public static Arcs of(Network whole) {
    return whole.derived(Arcs.class, Arcs::sorted);
  }

  private static Arcs sorted(Network whole) {
    long[] nearest = ShortestPaths.fromRoot(whole);
    int[] origin = new int[whole.arcs()];
    int count = 0;
    for (int v = 0; v < whole.versions(); v++) {
      int head = v;
      long[] arrival = new long[whole.inDegree(v)];
      Arrays.setAll(
          arrival,
          i -> nearest[whole.tail(whole.inArc(head, i))] + whole.retrieval(whole.inArc(head, i)));
      for (int i : Sorting.indices(arrival.length, (a, b) -> arrival[a] < arrival[b])) {
        origin[count++] = whole.inArc(v, i);
      }
    }
    return new Arcs(whole, nearest, origin);
  }

  private Arcs(Network whole, long[] nearest, int[] origin) {
    this.whole = whole;
    this.nearest = nearest;
    this.origin = origin;
    root = whole.root();
    least = IntStream.range(0, root).mapToLong(v -> whole.weight(v) * nearest[v]).sum();
    tail = Arrays.stream(origin).map(whole::tail).toArray();
    head = Arrays.stream(origin).map(whole::head).toArray();
    length = new long[origin.length];
    number = new int[whole.arcs()];
    Arrays.fill(number, -1);
    Network.Builder builder = new Network.Builder(whole.weights());
    for (int arc = 0; arc < origin.length; arc++) {
      number[origin[arc]] = arc;
      long retrieval = whole.retrieval(origin[arc]);
      builder.add(tail[arc], head[arc], whole.storage(origin[arc]), retrieval);
      length[arc] = nearest[tail[arc]] + retrieval - nearest[head[arc]];
    }
    net = builder.build();
    smallest = Arborescence.ofStorage(net);
    first = new int[root + 1];
    firstOut = new int[root + 1];
    out = new int[origin.length - net.outDegree(root)];
    for (int v = 0; v < root; v++) {
      first[v + 1] = first[v] + net.inDegree(v);
      firstOut[v + 1] = firstOut[v] + net.outDegree(v);
      layOutFrom(v);
    }
    outHead = Arrays.stream(out).map(arc -> head[arc]).toArray();
    outLength = Arrays.stream(out).mapToDouble(arc -> (double) length[arc]).toArray();
  }

  private void layOutFrom(int v) {
    int next = firstOut[v];
    for (int i :
        Sorting.indices(
            net.outDegree(v), (a, b) -> length[net.outArc(v, a)] < length[net.outArc(v, b)])) {
      out[next++] = net.outArc(v, i);
    }
  }

  /**
   * For each of Edmonds' sets, whether it is local: its own deltas take at most this time together.
   */
  public BitSet localSets(double time) {
    int[] common = commonSets();
    double[] span = new double[smallest.sets() + 1];
    for (int arc : smallest.arcs()) {
      span[common[arc] + 1] += (double) length[arc];
    }
    for (int set = 0; set < smallest.sets(); set++) {
      span[smallest.outer(set) + 1] += span[set + 1];
    }
    BitSet local = new BitSet();
    IntStream.range(0, smallest.sets()).filter(set -> span[set + 1] <= time).forEach(local::set);
    return local;
  }

  /**
   * Each arc's storage, less the prices of those of these sets that it enters. Every plan pays
   * those prices, so an ascent that leaves them alone need not find them: the arborescence at its
   * end does.
   */
  public long[] beyond(BitSet sets) {
    int[] common = commonSets();
    long[] above = new long[smallest.sets() + 1];
    for (int set = smallest.sets() - 1; set >= 0; set--) {
      above[set + 1] = (sets.get(set) ? smallest.price(set) : 0) + above[smallest.outer(set) + 1];
    }
    long[] storage = new long[count()];
    Arrays.setAll(storage, arc -> net.storage(arc) - above[head[arc] + 1] + above[common[arc] + 1]);
    return storage;
  }

  private synchronized int[] commonSets() {
    if (common == null) {
      common = smallest.commonSets();
    }
    return common;
  }

  /**
   * The search's own network, with lengths in place of retrieval costs. All its arcs must be here.
   */
  public synchronized Network reduced() {
    if (reduced == null) {
      Network.Builder builder = new Network.Builder(whole.weights());
      for (int arc : number) {
        builder.add(tail[arc], head[arc], net.storage(arc), length[arc]);
      }
      reduced = builder.build();
    }
    return reduced;
  }

  public int count() {
    return origin.length;
  }

  /** Only these of the arcs, which must be rising. The lengths stay as they are. */
  public Arcs keeping(int[] kept) {
    return new Arcs(whole, nearest, Arrays.stream(kept).map(arc -> origin[arc]).toArray());
  }

  /** The number here of one of the search's arcs, or -1. */
  public int own(int ofSearch) {
    return number[ofSearch];
  }

  /** Those of a set of the search's arcs that are here. */
  public BitSet own(BitSet ofSearch) {
    BitSet own = new BitSet();
    ofSearch.stream().map(this::own).filter(arc -> arc >= 0).forEach(own::set);
    return own;
  }

  /** The same values by the search's arcs, with 0 for those that are not here. */
  public double[] lifted(double[] values) {
    double[] lifted = new double[number.length];
    Arrays.setAll(lifted, arc -> number[arc] < 0 ? 0 : values[number[arc]]);
    return lifted;
  }
}
