package org.deltaplan.verify.proof;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Optional;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * The rule for lines. A plan of a line is a row of segments, each with one whole copy. One pass
 * finds the cheapest: it goes from the start of a segment to its copy, and from there to its end.
 * By sums over the versions so far, the cost of either half is linear in where it ends.
 */
public final class Segments {
  /** The least cost and the least retrieval of the arcs from one node to another. */
  private record Link(BigInteger cost, BigInteger time) {}

  /** Sums over the versions so far, for the deltas that point one way. */
  private static final class Sums {
    BigInteger cost = ZERO;
    BigInteger time = ZERO;

    /** Of each version's weight times the sum of time up to it. */
    BigInteger moment = ZERO;

    /** The halves under way, which cannot pass a place where the delta is missing. */
    final Envelope halves = new Envelope();

    void pass(@Nullable Link delta) {
      if (delta == null) {
        halves.clear();
      } else {
        cost = cost.add(delta.cost);
        time = time.add(delta.time);
      }
    }
  }

  private Segments() {}

  /**
   * A lower bound on a × retrieval plus the costs of the stored arcs; empty if there is no plan. It
   * is exact if no arcs are parallel, and no chain is quicker than a whole copy.
   *
   * @param net its deltas must join versions whose numbers differ by 1
   * @param nearest each version's distance from the root
   */
  public static Optional<BigInteger> cheapest(
      Network net, long[] nearest, BigInteger a, BigInteger[] cost) {
    Sums left = new Sums();
    Sums right = new Sums();
    BigInteger weight = ZERO;
    BigInteger done = ZERO;
    for (int v = 0; v < net.versions(); v++) {
      left.pass(v == 0 ? null : link(net, v, v - 1, cost));
      right.pass(link(net, v - 1, v, cost));
      if (done != null) {
        left.halves.add(weight.negate(), done.subtract(left.cost).add(left.moment));
      }
      BigInteger own = a.multiply(BigInteger.valueOf(net.weight(v)));
      weight = weight.add(own);
      left.moment = left.moment.add(own.multiply(left.time));
      right.moment = right.moment.add(own.multiply(right.time));
      Link copy = link(net, net.root(), v, cost);
      if (copy != null && !left.halves.isEmpty()) {
        // A distance changes by no more than a delta's time, so x rises and the slope falls.
        BigInteger x = BigInteger.valueOf(nearest[v]).add(left.time);
        BigInteger slope = BigInteger.valueOf(nearest[v]).subtract(right.time);
        BigInteger toCopy =
            left.halves.least(x).add(weight.multiply(x)).subtract(left.moment).add(left.cost);
        BigInteger soFar = slope.multiply(weight).add(right.moment).add(right.cost);
        right.halves.add(slope, toCopy.add(copy.cost).subtract(soFar));
      }
      done =
          right.halves.isEmpty()
              ? null
              : right.halves.least(weight).add(right.moment).add(right.cost);
    }
    return Optional.ofNullable(done);
  }

  private static @Nullable Link link(Network net, int from, int to, BigInteger[] cost) {
    Link least = null;
    for (int i = 0; i < net.inDegree(to); i++) {
      int arc = net.inArc(to, i);
      if (net.tail(arc) == from) {
        BigInteger time = BigInteger.valueOf(net.retrieval(arc));
        least =
            least == null
                ? new Link(cost[arc], time)
                : new Link(least.cost.min(cost[arc]), least.time.min(time));
      }
    }
    return least;
  }
}
