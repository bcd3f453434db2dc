package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;

class SegmentsTest {
  /**
   * With gaps, and versions with no whole copy; if it is rough, with read costs and parallel arcs.
   */
  private static Network line(Random random, boolean rough) {
    int n = 1 + random.nextInt(7);
    int most = random.nextBoolean() ? 3 : 100;
    Network.Builder net = new Network.Builder(random.longs(n, 0, 4).toArray());
    long read = random.nextInt(3);
    for (int v = 0; v < n; v++) {
      boolean hangs = v > 0 && random.nextInt(5) > 0;
      for (int twice = rough ? random.nextInt(2) : 0; twice >= 0; twice--) {
        if (!hangs || random.nextInt(5) > 0) {
          net.add(n, v, 0, rough ? random.nextInt(3 * most) : read);
        }
        if (hangs) {
          net.add(v - 1, v, 0, random.nextInt(most));
        }
        if (v + 1 < n && random.nextInt(5) > 0) {
          net.add(v + 1, v, 0, random.nextInt(most));
        }
      }
    }
    return net.build();
  }

  @Test
  void itIsNeverAboveBruteForceAndOnAPlainLineEqualsIt() {
    for (int seed = 0; seed < Samples.seeds(1500); seed++) {
      Random random = Samples.random(seed);
      boolean rough = seed % 3 == 0;
      Network net = line(random, rough);
      long[] cost = random.longs(net.arcs(), -100, 400).toArray();
      long a = random.nextInt(4);
      long[] least = {Long.MAX_VALUE};
      BruteForce.forEachPlan(
          net,
          (arcs, costs) -> {
            least[0] =
                Math.min(
                    least[0],
                    a * costs.sumRetrieval()
                        + Arrays.stream(arcs).mapToLong(arc -> cost[arc]).sum());
            return true;
          });
      long found =
          Segments.cheapest(
                  net,
                  ShortestPaths.fromRoot(net),
                  BigInteger.valueOf(a),
                  Arrays.stream(cost).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new))
              .orElseThrow()
              .longValueExact();
      assertTrue(found <= least[0], "seed " + seed);
      if (!rough) {
        assertEquals(least[0], found, "seed " + seed);
      }
    }
  }
}
