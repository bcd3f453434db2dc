package org.deltaplan.model;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A version graph as solvers see it: versions 0 to n - 1, the auxiliary root n, and numbered arcs.
 * An arc from the root materialises its head. Arcs may be parallel, as they are after merging
 * versions. A plan is an {@code int[]} that gives each version its incoming arc.
 */
public final class Network {
  /** No plan's storage or retrieval exceeds this, so any two totals add without overflow. */
  public static final long MAX_TOTAL = Long.MAX_VALUE / 2;

  private final long[] weight;
  private final int[] tail;
  private final int[] head;
  private final long[] storage;
  private final long[] retrieval;
  private final int[] inStart;
  private final int[] inArcs;
  private final int[] outStart;
  private final int[] outArcs;
  private final long totalWeight;
  private final long[] quickestLater;
  private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

  private Network(Builder builder) {
    weight = builder.weight.clone();
    tail = Arrays.copyOf(builder.tail, builder.arcs);
    head = Arrays.copyOf(builder.head, builder.arcs);
    storage = Arrays.copyOf(builder.storage, builder.arcs);
    retrieval = Arrays.copyOf(builder.retrieval, builder.arcs);
    inStart = new int[weight.length + 2];
    inArcs = group(head, inStart);
    outStart = new int[weight.length + 2];
    outArcs = group(tail, outStart);
    totalWeight = sum(weight);
    quickestLater = quickestLater();
  }

  private Network(Network shape, long[] storage, long[] retrieval, long[] weight) {
    this.weight = weight;
    this.storage = storage;
    this.retrieval = retrieval;
    tail = shape.tail;
    head = shape.head;
    inStart = shape.inStart;
    inArcs = shape.inArcs;
    outStart = shape.outStart;
    outArcs = shape.outArcs;
    totalWeight = sum(weight);
    quickestLater = quickestLater();
  }

  /** The same arcs with other costs and weights. The arrays are kept, and must not change. */
  public Network withCosts(long[] newStorage, long[] newRetrieval, long[] newWeight) {
    return new Network(this, newStorage, newRetrieval, newWeight);
  }

  private static long sum(long[] values) {
    long sum = 0;
    for (long value : values) {
      sum += value;
    }
    return sum;
  }

  private long[] quickestLater() {
    long[] quickest = new long[weight.length + 1];
    Arrays.fill(quickest, Long.MAX_VALUE);
    for (int arc = 0; arc < tail.length; arc++) {
      if (arc != inArc(head[arc], 0)) {
        quickest[head[arc]] = Math.min(quickest[head[arc]], retrieval[arc]);
      }
    }
    return quickest;
  }

  private static int[] group(int[] key, int[] start) {
    for (int k : key) {
      start[k + 1]++;
    }
    for (int k = 1; k < start.length; k++) {
      start[k] += start[k - 1];
    }
    int[] next = start.clone();
    int[] grouped = new int[key.length];
    for (int arc = 0; arc < key.length; arc++) {
      grouped[next[key[arc]]++] = arc;
    }
    return grouped;
  }

  /**
   * What a function derives from this network, worked out once for each type. It must not change.
   */
  public <T> T derived(Class<T> type, Function<Network, T> function) {
    Object known = derived.get(type);
    if (known == null) {
      known = function.apply(this);
      derived.put(type, known);
    }
    return type.cast(known);
  }

  /** Drops all that was {@link #derived}, so that no run's time depends on an earlier run. */
  public void forgetDerived() {
    derived.clear();
  }

  public int versions() {
    return weight.length;
  }

  public int root() {
    return weight.length;
  }

  public int arcs() {
    return tail.length;
  }

  public long weight(int version) {
    return weight[version];
  }

  public long[] weights() {
    return weight.clone();
  }

  public long totalWeight() {
    return totalWeight;
  }

  public int tail(int arc) {
    return tail[arc];
  }

  public int head(int arc) {
    return head[arc];
  }

  public long storage(int arc) {
    return storage[arc];
  }

  public long retrieval(int arc) {
    return retrieval[arc];
  }

  public boolean materialises(int arc) {
    return tail[arc] == weight.length;
  }

  public int inDegree(int node) {
    return inStart[node + 1] - inStart[node];
  }

  /**
   * How many of the first arcs into a node hold all those of at most this retrieval. The first is
   * mostly the whole copy, and at the edge of a search in a dense graph no delta is quick enough.
   */
  public int inDegreeWithin(int node, long retrievalCost) {
    return retrievalCost < quickestLater[node] ? Math.min(1, inDegree(node)) : inDegree(node);
  }

  /** The i-th arc into a node, by rising arc number. */
  public int inArc(int node, int i) {
    return inArcs[inStart[node] + i];
  }

  /**
   * The delta from one version to another, or -1. The arcs must be in the order of a {@link
   * VersionGraph}'s.
   */
  public int arc(int from, int to) {
    int found = Arrays.binarySearch(tail, firstDelta(to), firstDelta(to + 1), from);
    return Math.max(-1, found);
  }

  private int firstDelta(int version) {
    return weight.length + inStart[version] - version;
  }

  public int outDegree(int node) {
    return outStart[node + 1] - outStart[node];
  }

  /** The i-th arc out of a node, by rising arc number. */
  public int outArc(int node, int i) {
    return outArcs[outStart[node] + i];
  }

  /** Collects arcs, numbering them in the order given. */
  public static final class Builder {
    private final long[] weight;
    private int[] tail = new int[16];
    private int[] head = new int[16];
    private long[] storage = new long[16];
    private long[] retrieval = new long[16];
    private int arcs;

    /** Starts a network with one version per weight. */
    public Builder(long[] weight) {
      this.weight = weight.clone();
    }

    /** Adds an arc and returns its number. */
    public int add(int from, int to, long storageCost, long retrievalCost) {
      if (arcs == tail.length) {
        tail = Arrays.copyOf(tail, 2 * arcs);
        head = Arrays.copyOf(head, 2 * arcs);
        storage = Arrays.copyOf(storage, 2 * arcs);
        retrieval = Arrays.copyOf(retrieval, 2 * arcs);
      }
      tail[arcs] = from;
      head[arcs] = to;
      storage[arcs] = storageCost;
      retrieval[arcs] = retrievalCost;
      return arcs++;
    }

    public Network build() {
      return new Network(this);
    }
  }
}
