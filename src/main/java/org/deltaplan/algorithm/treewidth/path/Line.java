package org.deltaplan.algorithm.treewidth.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/** A network whose deltas join only neighbours in some order. Arrays are by place in that order. */
public final class Line {
  public static final int NONE = -1;

  public final Network net;
  public final int[] version;

  /** The smallest whole copy, the delta from the left, and the delta from the right. */
  public final int[] copy;

  public final int[] fromLeft;
  public final int[] fromRight;

  private Line(Network net, int[] version) {
    this.net = net;
    this.version = version;
    copy = new int[version.length];
    Arrays.fill(copy, NONE);
    fromLeft = copy.clone();
    fromRight = copy.clone();
  }

  /**
   * Empty unless the deltas form paths, no two are parallel, every whole copy costs the same to
   * read, and the sums have room to spare.
   */
  public static Optional<Line> of(Network net) {
    int[][] neighbours = Neighbours.of(net);
    if (Arrays.stream(neighbours).anyMatch(list -> list.length > 2)) {
      return Optional.empty();
    }
    IntList order = new IntList();
    boolean[] seen = new boolean[net.versions()];
    for (int end = 0; end < seen.length; end++) {
      for (int v = neighbours[end].length < 2 && !seen[end] ? end : NONE; v != NONE; ) {
        seen[v] = true;
        order.add(v);
        v = Arrays.stream(neighbours[v]).filter(next -> !seen[next]).findFirst().orElse(NONE);
      }
    }
    Line line = new Line(net, order.toArray());
    return order.size() == seen.length && line.findArcs() ? Optional.of(line) : Optional.empty();
  }

  private boolean findArcs() {
    long total = 0;
    long slowest = 0;
    long read = NONE;
    for (int at = 0; at < version.length; at++) {
      for (int i = 0; i < net.inDegree(version[at]); i++) {
        int arc = net.inArc(version[at], i);
        total = Numbers.add(total, net.storage(arc));
        if (net.materialises(arc)) {
          if (read != NONE && read != net.retrieval(arc)) {
            return false;
          }
          read = net.retrieval(arc);
          copy[at] = copy[at] == NONE || net.storage(arc) < net.storage(copy[at]) ? arc : copy[at];
        } else {
          int[] side = at > 0 && net.tail(arc) == version[at - 1] ? fromLeft : fromRight;
          if (side[at] != NONE) {
            return false;
          }
          side[at] = arc;
          slowest = Numbers.add(slowest, net.retrieval(arc));
        }
      }
    }
    return Math.max(total, Numbers.multiply(slowest, net.totalWeight() + 1))
        < Network.MAX_TOTAL / 8;
  }

  Line reversed() {
    Line other =
        new Line(
            net,
            IntStream.range(0, version.length)
                .map(at -> version[version.length - 1 - at])
                .toArray());
    other.findArcs();
    return other;
  }

  /** Puts a segment into a plan: the places from a start up to an end, around a whole copy. */
  public void store(int start, int whole, int end, int[] plan) {
    for (int at = start; at < end; at++) {
      plan[version[at]] = at < whole ? fromRight[at] : at == whole ? copy[at] : fromLeft[at];
    }
  }

  /** What reading the whole copies adds to every plan. */
  long reading() {
    return net.totalWeight() * net.retrieval(net.outArc(net.root(), 0));
  }

  /** Element i is the sum over the places before i. */
  long[] sums(IntToLongFunction term) {
    long[] sums = new long[version.length + 1];
    for (int at = 0; at < version.length; at++) {
      sums[at + 1] = sums[at] + term.applyAsLong(at);
    }
    return sums;
  }

  public long storage(int arc) {
    return arc == NONE ? 0 : net.storage(arc);
  }

  public long retrieval(int arc) {
    return arc == NONE ? 0 : net.retrieval(arc);
  }
}
