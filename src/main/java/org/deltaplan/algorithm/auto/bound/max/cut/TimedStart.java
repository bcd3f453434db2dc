package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.bound.max.ascent.DualAscent;
import org.deltaplan.algorithm.auto.bound.max.ascent.Unpaid;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.Sorting;
import org.deltaplan.model.Network;
import org.deltaplan.solve.certificate.Proof;

/**
 * Gives a master program over timed cuts a start near its optimum: the cuts of a dual ascent, once
 * local search has improved it, and the columns that it leaves nearly free.
 */
final class TimedStart {
  /** It is not tried on more copies of arcs than this, one for each layer. */
  static final int MOST_COPIES = 1_000_000;

  /** In arcs looked at. More local search saves rounds of the program, and delays the first. */
  private static final long MOST_WORK = 5_000_000_000L;

  /** Shorter steps share a thread more evenly, but the bound is worked out after each. */
  private static final long WORK_PER_STEP = 25_000_000;

  /** More save rounds of pricing, and make each solve slower. */
  private static final int COLUMNS_PER_VERSION = 10;

  private final DualAscent ascent;
  private final Arcs arcs;
  private int idle;

  TimedStart(Arcs arcs, long radius, Runnable check) {
    this.arcs = arcs;
    ascent = new DualAscent(arcs, radius, new Unpaid.Accuracy(1, MOST_COPIES), true, check);
    ascent.paySmallestFirst(MOST_WORK);
  }

  /** Does some local search, and says whether more is worth doing. */
  boolean improve() {
    // The master program gets slow faster than this does, so a larger graph deserves more patience.
    long n = arcs.root;
    long patience = Math.max(2 * n, n * n * n / 2000);
    for (long until = ascent.work() + WORK_PER_STEP; ascent.work() < until && idle < patience; ) {
      idle = ascent.reascend() ? 0 : idle + 1;
    }
    return idle < patience && ascent.work() < MOST_WORK && !ascent.payments().isEmpty();
  }

  Proof.Leaf leaf() {
    return ascent.leaf();
  }

  /** Each slot is one layer, and a copy of an arc is its number times the slots plus a slot. */
  void seed(MasterProgram master, Network net) {
    Unpaid unpaid = ascent.unpaid;
    int slots = unpaid.slots;
    int[] copies =
        IntStream.range(0, arcs.count() * slots)
            .filter(copy -> exists(copy / slots, copy % slots))
            .toArray();
    long[] left = Arrays.stream(copies).mapToLong(c -> unpaid.left(c / slots, c % slots)).toArray();
    int[] order = Sorting.indices(copies.length, (a, b) -> left[a] < left[b]);
    for (int i = 0;
        i < order.length && (i < COLUMNS_PER_VERSION * arcs.root || left[order[i]] == 0);
        i++) {
      int arc = copies[order[i]] / slots;
      master.add(
          arcs.origin[arc], arcs.nearest[arcs.head[arc]] + copies[order[i]] % slots * unpaid.width);
    }
    ascent
        .payments()
        .forEach(each -> master.add(new TimedCut(net, each.heights().above(arcs.nearest))));
  }

  /** A whole copy arrives at one time only. */
  private boolean exists(int arc, int slot) {
    long time = slot * ascent.unpaid.width;
    return time < ascent.unpaid.horizon - arcs.nearest[arcs.head[arc]]
        && (arcs.tail[arc] == arcs.root ? time == arcs.length[arc] : time >= arcs.length[arc]);
  }
}
