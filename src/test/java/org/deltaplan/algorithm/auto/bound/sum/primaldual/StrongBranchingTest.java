package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.algorithm.auto.bound.Split;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrongBranchingTest {
  private static final int VERSIONS = 20;

  /** Three copies and 17 deltas store 3,017, and four copies 4,016. */
  @ParameterizedTest
  @ValueSource(doubles = {3.5, 4.5, 5.5, 12.5})
  void wholeCopiesAreLimitedToWhatTheBudgetHolds(double copies) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < VERSIONS; v++) {
      graph.version("v" + v, 1000);
    }
    for (int v = 1; v < VERSIONS; v++) {
      graph.delta(v - 1, v, 1, 10).delta(v, v - 1, 1, 10);
    }
    List<Split> chosen = new ArrayList<>();
    Claims.cold(
            Guarantee.NONE,
            search -> {
              Root root = new Root(search);
              Iterate at = root.start();
              for (int arc = 0; arc < at.share.length; arc++) {
                at.share[arc] = at.arcs.net.materialises(arc) ? copies / VERSIONS : 0;
              }
              chosen.add(new StrongBranching(at, root.target(), 0).choose().orElseThrow().split());
            })
        .solve(graph.build(), Problem.msr(4015), Limits.seconds(120).withThreads(1));
    assertEquals(VERSIONS, chosen.get(0).arcs().cardinality());
    assertEquals(3, chosen.get(0).floor());
  }
}
