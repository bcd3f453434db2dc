package org.deltaplan.algorithm.auto.bound.max.ascent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.model.Network;
import org.deltaplan.solve.certificate.Proof;

/**
 * Wong's dual ascent on timed cuts. It keeps taking the smallest cut around some version that no
 * free arc crosses, and pays it from the storage of its arcs until one more is free. No plan within
 * the radius is smaller than all that is paid. Local search then refunds the cuts of a few
 * neighbours, and ascends again.
 */
public final class DualAscent {

  /**
   * Edmonds' sets keep their prices if their deltas take at most this share of the radius. More
   * keeps more of the smallest plan's bound, and leaves less for the cuts to pay.
   */
  private static final double LOCAL = 0.3;

  /**
   * A cut may go first although it is this many times the size of another. That saves finding cuts
   * again, for a slightly worse order.
   */
  private static final double SLACK = 1.25;

  /**
   * In one move of local search. More can leave a poor local optimum, and take longer to pay again.
   */
  private static final int MOST_REFUNDED = 12;

  /** In local search, a terminal's cuts count as up to this many times their size. */
  private static final double MOST_BIAS = 4;

  public record Payment(int terminal, RaisedHeights heights, long amount) {}

  final Arcs arcs;
  public final Unpaid unpaid;
  private final long radius;
  private final FreeCut cut;
  private final Runnable check;
  private final SplittableRandom random = new SplittableRandom(0);
  private final boolean keeping;
  private final boolean[] served;
  private List<Payment> payments = new ArrayList<>();
  private long total;

  /** Only an ascent that keeps its cuts has a proof, and can be improved. */
  public DualAscent(
      Arcs arcs, long radius, Unpaid.Accuracy accuracy, boolean keeping, Runnable check) {
    this.arcs = arcs;
    this.radius = radius;
    this.keeping = keeping;
    this.check = check;
    unpaid = new Unpaid(arcs, arcs.beyond(arcs.localSets(LOCAL * radius)), radius, accuracy);
    cut = new FreeCut(arcs, unpaid);
    served = new boolean[arcs.root];
    // With a version out of reach, cuts could be paid without end.
    Arrays.fill(served, !isFeasible());
  }

  private boolean isFeasible() {
    return Arrays.stream(arcs.nearest).allMatch(time -> time <= radius);
  }

  /** Pays each version's cuts in full, in this order. That suits long chains. */
  void sweep(int[] terminals) {
    for (int terminal : terminals) {
      while (!served[terminal] && find(terminal)) {
        pay(terminal);
      }
    }
  }

  /** Always pays the cut with the fewest arcs. That suits short chains. It stops at this work. */
  public void paySmallestFirst(double mostWork) {
    paySmallestFirst(1, mostWork);
  }

  private void paySmallestFirst(double mostBias, double mostWork) {
    DistanceHeap terminals = new DistanceHeap();
    IntStream.range(0, arcs.root).filter(v -> !served[v]).forEach(v -> terminals.add(v, 0));
    double[] bias = random.doubles(arcs.root, 1, mostBias + 0.01).toArray();
    while (!terminals.isEmpty() && cut.work < mostWork) {
      int terminal = terminals.pop();
      if (!served[terminal] && find(terminal)) {
        long key = (long) (cut.size() * bias[terminal]);
        if (terminals.isEmpty() || key <= SLACK * terminals.leastKey()) {
          pay(terminal);
        }
        terminals.add(terminal, key);
      }
    }
  }

  private boolean find(int terminal) {
    check.run();
    boolean found = cut.growAround(terminal);
    cut.markServedAlike(served);
    return found;
  }

  private void pay(int terminal) {
    long amount = cut.affordable();
    // It must be exact as a double.
    amount -= amount % Math.max(1, Long.highestOneBit(amount) >> 52);
    cut.pay(amount);
    total += amount;
    if (keeping) {
      payments.add(new Payment(terminal, cut.heights(), amount));
    }
  }

  /** Refunds the cuts near one, ascends, and keeps the result if no worse. True if it is better. */
  public boolean reascend() {
    if (payments.isEmpty()) {
      return false;
    }
    Payment chosen = payments.get(random.nextInt(payments.size()));
    boolean[] refunded = new boolean[arcs.root];
    int[] near = chosen.heights.versions();
    refunded[chosen.terminal] = true;
    for (int i = random.nextInt(MOST_REFUNDED); i > 0; i--) {
      refunded[near[random.nextInt(near.length)]] = true;
    }
    List<Payment> old = payments;
    long before = total;
    List<Payment> gone = old.stream().filter(each -> refunded[each.terminal]).toList();
    payments = new ArrayList<>(old.stream().filter(each -> !refunded[each.terminal]).toList());
    int kept = payments.size();
    repay(gone, -1);
    cut.work += arcs.root + old.size();
    Arrays.fill(served, false);
    Network net = arcs.net;
    cut.markServed(
        IntStream.range(0, net.outDegree(arcs.root)).map(i -> net.outArc(arcs.root, i)), served);
    paySmallestFirst(MOST_BIAS, Double.POSITIVE_INFINITY);
    if (total < before) {
      repay(payments.subList(kept, payments.size()), -1);
      repay(gone, 1);
      payments = old;
    }
    return total > before;
  }

  private void repay(List<Payment> some, int sign) {
    for (Payment payment : some) {
      cut.restore(payment.heights);
      cut.pay(sign * payment.amount);
      total += sign * payment.amount;
    }
  }

  public List<Payment> payments() {
    return Collections.unmodifiableList(payments);
  }

  /** About how many arcs it has looked at. */
  public long work() {
    return cut.work;
  }

  private boolean isUsable(int arc) {
    return arcs.length[arc] <= radius - arcs.nearest[arcs.head[arc]];
  }

  /** What is paid, and the smallest plan under what is not. */
  public Proof.Leaf leaf() {
    long bound = Long.MAX_VALUE;
    if (isFeasible()) {
      IntToLongFunction left =
          arc -> isUsable(arc) ? arcs.net.storage(arc) - unpaid.mostPaid(arc) : Long.MAX_VALUE;
      bound = total + new Arborescence(arcs.net, left).total();
    }
    return new Proof.Leaf(
        bound,
        0,
        1,
        payments.stream().map(each -> new Proof.Use(each.heights, (double) each.amount)).toList(),
        List.of());
  }
}
