package org.deltaplan.algorithm.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.bound.MasterProgram;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Layers;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Proof;

/**
 * Wong's dual ascent on the graph with a layer for each retrieval time, for a radius of few layers.
 * It keeps taking the smallest cut around a version that no free arc crosses, and pays off its
 * cheapest arc. Local search then refunds the cuts of a few neighbours and ascends again. The cuts,
 * and the arcs that end nearly free, start the master program close to its optimum.
 */
final class DualAscent {
  /** It is not tried on more copies of arcs than this. */
  static final int MOST_COPIES = 1_000_000;

  private static final long MOST_WORK = 5_000_000_000L;
  private static final int COLUMNS_PER_VERSION = 10;

  private static final int MOST_REFUNDED = 12;

  /** In local search, a terminal's cuts count as up to this many times their size. */
  private static final double MOST_BIAS = 4;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Paid(int terminal, int[] height, int[] copies, long amount) {}

  private final Network net;
  private final Runnable check;
  private final long unit;
  private final int layers;
  private final SplittableRandom random = new SplittableRandom(0);

  /** By copy of an arc, which is its number times the layers plus its layer of arrival. */
  private final long[] reduced;

  private final int[] length;
  private final int[] height;
  private final IntList inside = new IntList();
  private final IntList crossing = new IntList();
  private List<Paid> cuts = new ArrayList<>();
  private long total;
  private long work;
  private int idle;

  DualAscent(Network net, Layers times, Runnable check) {
    this.net = net;
    this.check = check;
    unit = times.unit();
    layers = times.count();
    length =
        IntStream.range(0, net.arcs())
            .map(arc -> (int) Math.min(layers, (net.retrieval(arc) + unit - 1) / unit))
            .toArray();
    reduced = new long[net.arcs() * layers];
    Arrays.setAll(reduced, copy -> net.storage(copy / layers));
    height = new int[net.versions() + 1];
    ascend(1);
  }

  /** Does some local search, and says whether more is worth doing. */
  boolean improve() {
    // The master program gets slow faster than this does, so a larger graph deserves more patience.
    long n = net.versions();
    long patience = Math.max(2 * n, n * n * n / 2000);
    for (long until = work + MOST_WORK / 200;
        work < until && idle < patience && !cuts.isEmpty();
        idle++) {
      long before = total;
      reascend();
      idle = total > before ? 0 : idle;
    }
    return idle < patience && work < MOST_WORK && !cuts.isEmpty();
  }

  /** No plan within the layers is smaller. */
  Proof.Leaf leaf() {
    return new Proof.Leaf(
        total,
        0,
        1,
        cuts.stream().map(cut -> new Proof.Use(timed(cut), (double) cut.amount)).toList(),
        List.of());
  }

  private TimedCut timed(Paid cut) {
    return new TimedCut(net, Arrays.stream(cut.height).mapToLong(h -> h * unit).toArray());
  }

  private void ascend(double mostBias) {
    DistanceHeap terminals = new DistanceHeap();
    int[] free = freeFrom();
    IntStream.range(0, net.versions())
        .filter(v -> free[v] == layers)
        .forEach(v -> terminals.add(v, 0));
    double[] bias = random.doubles(net.versions(), 1, mostBias + 0.01).toArray();
    while (!terminals.isEmpty() && work < MOST_WORK) {
      check.run();
      int terminal = terminals.pop();
      if (findCut(terminal)) {
        long key = (long) (crossing.size() * bias[terminal]);
        if (terminals.isEmpty() || key <= terminals.leastKey()) {
          int[] copies = crossing.toArray();
          long least = Long.MAX_VALUE;
          for (int copy : copies) {
            least = Math.min(least, reduced[copy]);
          }
          // It must be exact as a double.
          least -= least % Math.max(1, Long.highestOneBit(least) >> 52);
          cuts.add(new Paid(terminal, height.clone(), copies, least));
          pay(cuts.get(cuts.size() - 1), 1);
        }
        terminals.add(terminal, key);
      }
    }
  }

  /** Takes back the cuts that hold one version early, ascends, and keeps the result if no worse. */
  private void reascend() {
    Paid chosen = cuts.get(random.nextInt(cuts.size()));
    boolean[] refunded = new boolean[net.versions()];
    int[] near = IntStream.range(0, net.versions()).filter(v -> chosen.height[v] > 0).toArray();
    refunded[chosen.terminal] = true;
    for (int i = random.nextInt(MOST_REFUNDED); i > 0; i--) {
      refunded[near[random.nextInt(near.length)]] = true;
    }
    List<Paid> old = cuts;
    long before = total;
    List<Paid> gone = old.stream().filter(cut -> refunded[cut.terminal]).toList();
    cuts = new ArrayList<>(old.stream().filter(cut -> !refunded[cut.terminal]).toList());
    int kept = cuts.size();
    gone.forEach(cut -> pay(cut, -1));
    ascend(MOST_BIAS);
    if (total < before) {
      cuts.subList(kept, cuts.size()).forEach(cut -> pay(cut, -1));
      gone.forEach(cut -> pay(cut, 1));
      cuts = old;
    }
  }

  private void pay(Paid cut, int sign) {
    for (int copy : cut.copies) {
      reduced[copy] -= sign * cut.amount;
    }
    total += sign * cut.amount;
  }

  /** The first layer in which free arcs reach each version, or the number of layers. */
  private int[] freeFrom() {
    int[] first = new int[net.versions() + 1];
    Arrays.fill(first, 0, net.versions(), layers);
    IntList queue = new IntList();
    queue.add(net.root());
    for (int next = 0; next < queue.size(); next++) {
      int u = queue.get(next);
      work += net.outDegree(u);
      for (int i = 0; i < net.outDegree(u); i++) {
        int arc = net.outArc(u, i);
        for (int t = first[u] + length[arc]; t < first[net.head(arc)]; t++) {
          if (reduced[arc * layers + t] == 0) {
            first[net.head(arc)] = t;
            queue.add(net.head(arc));
          }
        }
      }
    }
    return first;
  }

  /** Grows the set that reaches the terminal for free, and says whether it has a cut to pay. */
  private boolean findCut(int terminal) {
    while (!inside.isEmpty()) {
      height[inside.pop()] = 0;
    }
    IntList stack = new IntList();
    raise(terminal, layers, stack);
    while (!stack.isEmpty() && height[net.root()] == 0) {
      int v = stack.pop();
      work += net.inDegree(v);
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        for (int t = height[v] - 1; t >= height[net.tail(arc)] + length[arc]; t--) {
          if (reduced[arc * layers + t] == 0) {
            raise(net.tail(arc), t - length[arc] + 1, stack);
          }
        }
      }
    }
    crossing.clear();
    for (int k = 0; k < inside.size() && height[net.root()] == 0; k++) {
      int v = inside.get(k);
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        for (int t = height[net.tail(arc)] + length[arc]; t < height[v] && exists(arc, t); t++) {
          crossing.add(arc * layers + t);
        }
      }
    }
    work += crossing.size();
    return !crossing.isEmpty();
  }

  /** A whole copy arrives at one time only. */
  private boolean exists(int arc, int layer) {
    return net.materialises(arc) ? layer == length[arc] : layer >= length[arc];
  }

  private void raise(int v, int to, IntList stack) {
    if (height[v] == 0) {
      inside.add(v);
    }
    height[v] = to;
    stack.add(v);
  }

  /** Gives the master program the cuts, and the copies that are nearest to being free. */
  void seed(MasterProgram master, IntPredicate usable) {

    int[] copies =
        IntStream.range(0, reduced.length)
            .filter(copy -> exists(copy / layers, copy % layers) && usable.test(copy / layers))
            .toArray();
    int[] order = Sorting.indices(copies.length, (a, b) -> reduced[copies[a]] < reduced[copies[b]]);
    for (int i = 0;
        i < order.length
            && (i < COLUMNS_PER_VERSION * net.versions() || reduced[copies[order[i]]] == 0);
        i++) {
      master.add(copies[order[i]] / layers, copies[order[i]] % layers * unit);
    }
    cuts.forEach(cut -> master.add(timed(cut)));
  }
}
