package org.deltaplan.graph;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.model.Network;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;

class DetoursTest {
  /** Each plan's retrieval of every version, with its storage in the root's place. */
  private static List<long[]> plans(Network net) {
    List<long[]> plans = new ArrayList<>();
    BruteForce.forEachPlan(
        net,
        (arcs, costs) -> {
          long[] measures = Trees.retrievals(net, arcs);
          measures[net.root()] = costs.storage();
          return plans.add(measures);
        });
    return plans;
  }

  @Test
  void everyPlanHasOneThatIsNoWorseWithoutTheMarkedDeltas() {
    int marked = 0;
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      Network net = Samples.graph(random, 3 + random.nextInt(3), 4).network();
      boolean[] gone = new boolean[net.arcs()];
      Detours.mark(net, gone, new IntList());
      Network rest = Subnetwork.keeping(net, arc -> !gone[arc]).network();
      marked += net.arcs() - rest.arcs();
      List<long[]> left = plans(rest);
      for (long[] plan : plans(net)) {
        assertTrue(
            left.stream()
                .anyMatch(
                    other -> IntStream.range(0, plan.length).allMatch(i -> other[i] <= plan[i])),
            "seed " + seed + ": " + Arrays.toString(plan));
      }
    }
    assertTrue(marked > 100, marked + " marked");
  }
}
