package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.model.Network;

/**
 * Makes the capacity of a heavy delta soft: a flow f may pass its share x, at a penalty for each
 * unit of f − x. No arc then climbs by more than its penalty. With hard capacities, a cut would put
 * all its weight on the first arc that a chain lacks, and each of the others would take a round of
 * its own.
 */
final class OverflowPenalties {
  /** At first, so many parts of a whole copy's versions are taken to share one delta. */
  private static final double PARTS = 8;

  /** The users of an arc are taken to be at least this share of the typical number. */
  private static final double FEWEST = 0.125;

  /**
   * Penalties rise and fall by this factor. More gets to exact cuts sooner, and loses the soft
   * ones' reach.
   */
  private static final double STEP = 3;

  private final Network net;

  /** The weight that shares each arc's cost. */
  private final float[] users;

  private final double typical;

  /** Penalties are this many times higher, as the cuts close in. */
  private double factor = 1;

  OverflowPenalties(Network net, int[] plan) {
    this.net = net;
    typical =
        (net.totalWeight() + 1.0) / Arrays.stream(plan).filter(net::materialises).count() / PARTS;
    users = new float[net.arcs()];
    Arrays.fill(users, (float) typical);
  }

  OverflowPenalties(OverflowPenalties other) {
    net = other.net;
    users = other.users.clone();
    typical = other.typical;
    factor = other.factor;
  }

  /** Whether penalties are too high for any flow to pay. */
  boolean areProhibitive() {
    return factor > 100 * typical;
  }

  void raise() {
    factor = areProhibitive() ? factor : factor * STEP;
  }

  void lower() {
    factor = Math.max(1, factor / STEP);
  }

  /** At a price on storage; -1 if its capacity is hard. */
  long of(int arc, double price) {
    return areProhibitive() || net.materialises(arc)
        ? -1
        : (long) Math.min(Network.MAX_TOTAL / 4.0, factor * price * net.storage(arc) / users[arc]);
  }

  /** Learns who uses each arc, from cuts that were found at this price. */
  void learn(List<GroupCut> cuts, double price) {

    double[] paid = new double[net.arcs()];
    for (GroupCut cut : cuts) {
      for (int i = 0; i < cut.arcs.length; i++) {
        paid[cut.arcs[i]] += (double) cut.climbs[i];
      }
    }
    for (int arc = 0; arc < paid.length; arc++) {
      if (paid[arc] > 0 && of(arc, price) > 0) {
        double wanted = paid[arc] / of(arc, price);
        users[arc] =
            (float)
                Math.max(
                    FEWEST * typical, Math.sqrt(users[arc] * Math.max(wanted, users[arc] / 4)));
      }
    }
  }
}
