package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Sorting;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;

/**
 * Finds jump cuts that a fractional plan breaks. The least such cut is NP-hard to find, so it sends
 * flow to a terminal greedily, over shortest paths within the radius, and takes the full arcs that
 * stop it.
 */
final class JumpSeparation {

  /** The smallest share that counts. */
  private static final double TINY = 1e-6;

  /** A cut with a larger share than this is not worth its row. */
  private static final double BROKEN = 1 - 1e-4;

  /** Tries to make a cut light enough. More find more cuts, at a search each. */
  private static final int MOST_RELEASES = 8;

  /** Cuts for one terminal. More save rounds, and make each solve slower. */
  private static final int NESTED = 3;

  private final Network whole;
  private final long radius;
  private final Subnetwork support;
  private final Network net;
  private final double[] share;
  private final double[] capacity;
  private final double[] room;
  private final long[] distance;
  private final int[] via;
  private final IntList reached = new IntList();
  private final IntList stopped = new IntList();
  private final IntList drained = new IntList();
  private final DistanceHeap heap = new DistanceHeap();
  private final ShortestPaths inWhole;
  private final ShortestPaths inSupport;
  private double missing;

  /** A light arc has an infinite share. */
  JumpSeparation(Network whole, long radius, double[] share, Subnetwork support) {
    this.whole = whole;
    this.radius = radius;
    this.share = share;
    this.support = support;
    net = support.network();
    capacity =
        IntStream.range(0, net.arcs()).mapToDouble(arc -> share[support.origin(arc)]).toArray();
    room = capacity.clone();
    distance = new long[net.versions() + 1];
    Arrays.fill(distance, Long.MAX_VALUE);
    via = new int[net.versions()];
    inWhole = new ShortestPaths(whole);
    inSupport = new ShortestPaths(net);
  }

  static Subnetwork support(Network whole, long radius, double[] share) {
    return Subnetwork.keeping(whole, arc -> share[arc] > TINY && whole.retrieval(arc) <= radius);
  }

  /** Some broken cuts around one terminal, each outside the last. */
  List<JumpCut> around(int terminal) {
    List<JumpCut> cuts = new ArrayList<>();
    missing = 1;
    while (cuts.size() < NESTED && saturate(terminal)) {
      int[] cut = crossing();
      int[] least = weight(cut) < BROKEN ? cut : released(terminal, cut);
      if (weight(least) >= BROKEN) {
        break;
      }
      BitSet blocked = new BitSet();
      Arrays.stream(least).forEach(arc -> blocked.set(support.origin(arc)));

      JumpCut narrow =
          JumpCut.of(
              whole, inWhole, terminal, radius, arc -> share[arc] <= TINY || blocked.get(arc));
      if (cuts.isEmpty()
          && !narrow.arcs.stream().allMatch(arc -> whole.materialises(arc) || blocked.get(arc))) {
        cuts.add(widened(terminal, blocked));
      }
      if (cuts.isEmpty() || !narrow.arcs.equals(cuts.get(0).arcs)) {
        cuts.add(narrow);
      }
      if (Arrays.stream(cut).allMatch(net::materialises)) {
        break;
      }
      Arrays.stream(cut).filter(arc -> !net.materialises(arc)).forEach(arc -> room[arc] = 2);
    }
    restore();
    return cuts;
  }

  private void restore() {
    while (!drained.isEmpty()) {
      int arc = drained.pop();
      room[arc] = capacity[arc];
    }
  }

  /** Sends all the flow that it can, and says whether that falls short. */
  private boolean saturate(int terminal) {
    boolean ended = false;
    while (!ended && missing > 1 - BROKEN) {
      ended = sweep(terminal, true);
    }
    return missing > 1 - BROKEN;
  }

  /**
   * Dijkstra's algorithm, backwards over the arcs with room. False if it broke off, because a delta
   * has filled up or the flow is complete.
   */
  private boolean sweep(int terminal, boolean sending) {
    while (!reached.isEmpty()) {
      distance[reached.pop()] = Long.MAX_VALUE;
    }
    stopped.clear();
    heap.clear();
    reach(terminal, 0, -1);
    while (!heap.isEmpty()) {
      long at = heap.leastKey();
      int v = heap.pop();
      if (v < 0) {
        if (send(~v)) {
          return false;
        }
      } else if (at == distance[v]) {
        for (int i = 0; i < net.inDegreeWithin(v, radius - at); i++) {
          int arc = net.inArc(v, i);
          long through = at + net.retrieval(arc);
          if (through > radius || through >= distance[net.tail(arc)]) {
            continue;
          }
          if (net.materialises(arc) || room[arc] <= TINY) {
            stopped.add(arc);
            if (sending && room[arc] > TINY) {
              heap.add(~arc, through);
            }
          } else {
            reach(net.tail(arc), through, arc);
          }
        }
      }
    }
    return true;
  }

  private void reach(int v, long at, int arc) {
    if (distance[v] == Long.MAX_VALUE) {
      reached.add(v);
    }
    distance[v] = at;
    via[v] = arc;
    heap.add(v, at);
  }

  /** Sends flow from a whole copy, and says whether the sweep must end. */
  private boolean send(int copy) {
    double amount = missing;
    for (int arc = copy; arc >= 0; arc = via[net.head(arc)]) {
      amount = Math.min(amount, room[arc]);
    }
    missing -= amount;
    boolean filled = false;
    for (int arc = copy; arc >= 0; arc = via[net.head(arc)]) {
      if (room[arc] == capacity[arc] && room[arc] < Double.POSITIVE_INFINITY) {
        drained.add(arc);
      }
      room[arc] -= amount;
      filled |= arc != copy && room[arc] <= TINY;
    }
    return filled || missing <= 1 - BROKEN;
  }

  /** The arcs that stopped the last sweep, and would have saved time. */
  private int[] crossing() {
    return Arrays.stream(stopped.toArray())
        .filter(arc -> distance[net.head(arc)] + net.retrieval(arc) < distance[net.tail(arc)])
        .toArray();
  }

  private double weight(int[] arcs) {
    return Arrays.stream(arcs).mapToDouble(arc -> capacity[arc]).sum();
  }

  /** A path may cross the cut twice, so it tries the cut without each of its largest deltas. */
  private int[] released(int terminal, int[] cut) {
    restore();
    int[] best = cut;
    int[] order = Sorting.indices(cut.length, (a, b) -> capacity[cut[a]] > capacity[cut[b]]);
    for (int i = 0, tries = 0; i < cut.length && tries < MOST_RELEASES; i++) {
      int freed = cut[order[i]];
      if (!net.materialises(freed) && weight(best) >= BROKEN) {
        tries++;
        for (int arc : best) {
          room[arc] = arc == freed ? room[arc] : 0;
          drained.add(arc);
        }
        sweep(terminal, false);
        restore();
        int[] other = crossing();
        best = weight(other) < weight(best) ? other : best;
      }
    }
    missing = 0;
    return best;
  }

  /** Takes in the unused deltas that nothing reaches in time, so that they cannot dodge the cut. */
  private JumpCut widened(int terminal, BitSet blocked) {
    inSupport.fromRoot(radius, arc -> !blocked.get(support.origin(arc)));

    return JumpCut.of(
        whole,
        inWhole,
        terminal,
        radius,
        arc ->
            blocked.get(arc)
                || (share[arc] <= TINY
                    && inSupport.distance(whole.tail(arc))
                        <= radius - whole.retrieval(arc) - inWhole.distance(whole.head(arc))));
  }
}
