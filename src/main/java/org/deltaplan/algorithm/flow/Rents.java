package org.deltaplan.algorithm.flow;

import java.util.Arrays;
import java.util.List;
import org.deltaplan.model.Network;

/**
 * What a flow pays to use a heavy delta beyond its share, per unit of weight. No arc climbs by more
 * than its rent. Without rents, a cut would put all its weight on the first arc that a chain lacks,
 * and each of the others would take a round of its own.
 */
final class Rents {
  /** At first, so many parts of a whole copy's versions are taken to share one delta. */
  private static final double PARTS = 8;

  /** The users of an arc are taken to be at least this share of the typical number. */
  private static final double FEWEST = 0.125;

  private static final double STEP = 3;

  private final Network net;

  /** The weight that shares each arc's cost. */
  private final float[] users;

  private final double typical;

  /** Rents are this many times higher, as the cuts close in. */
  private double factor = 1;

  Rents(Network net, int[] plan) {
    this.net = net;
    typical =
        (net.totalWeight() + 1.0) / Arrays.stream(plan).filter(net::materialises).count() / PARTS;
    users = new float[net.arcs()];
    Arrays.fill(users, (float) typical);
  }

  Rents(Rents other) {
    net = other.net;
    users = other.users.clone();
    typical = other.typical;
    factor = other.factor;
  }

  /** Whether rents are too high for any flow to pay. */
  boolean areProhibitive() {
    return factor > 100 * typical;
  }

  void raise() {
    factor = areProhibitive() ? factor : factor * STEP;
  }

  void lower() {
    factor = Math.max(1, factor / STEP);
  }

  /** At a price on storage; -1 if it is not for rent. */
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
