package org.deltaplan.algorithm.auto.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BranchingTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);
  private static final int VERSIONS = 20;

  /** Takes a path of copies of 1,000 and deltas of 1, and the share of each version's copy. */
  private static <T> T chosen(
      long budget, IntToDoubleFunction copy, Function<Branching, T> choice) {
    VersionGraph.Builder graph = VersionGraph.builder();
    IntStream.range(0, VERSIONS).forEach(v -> graph.version("v" + v, 1000));
    IntStream.range(1, VERSIONS).forEach(v -> graph.delta(v - 1, v, 1, 10).delta(v, v - 1, 1, 10));
    List<T> chosen = new ArrayList<>();
    Claims.cold(
            Guarantee.NONE,
            search -> {
              Network net = search.network();
              double[] share = new double[net.arcs()];
              Arrays.setAll(
                  share, arc -> net.materialises(arc) ? copy.applyAsDouble(net.head(arc)) : 0);
              chosen.add(
                  choice.apply(
                      new Branching(
                          search,
                          null,
                          new Solution(share, 1e-6, arc -> true, net::storage, true, null),
                          100)));
            })
        .solve(graph.build(), Problem.msr(budget), LIMITS);
    return chosen.get(0);
  }

  /** Three copies and 17 deltas store 3,017, and four copies 4,016. */
  @ParameterizedTest
  @ValueSource(doubles = {3.5, 4, 5.5, 12.5})
  void wholeCopiesAreLimitedToWhatTheBudgetHolds(double copies) {
    Split split = chosen(4015, v -> copies / VERSIONS, Branching::free).orElseThrow().split();
    assertEquals(VERSIONS, split.arcs().cardinality());
    assertEquals(3, split.floor());
    assertEquals(copies <= 4, chosen(4016, v -> copies / VERSIONS, Branching::free).isEmpty());
  }

  @Test
  void aCopyThatIsInTwoPlacesIsSplitBetweenThem() {
    Split split =
        chosen(2500, v -> v == 2 ? 1 : v == 10 || v == 16 ? 0.5 : 0, Branching::strongest)
            .orElseThrow()
            .split();
    // A version's copy is the arc of its own number.
    assertNotEquals(split.arcs().get(10), split.arcs().get(16));
    assertEquals(split.arcs().get(2) ? 1 : 0, split.floor());
  }

  /**
   * The best plan is the crudest, so for BSR and BMR the storage in question is far above the
   * least.
   */
  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR", "BMR"})
  void storageClosesOnlyCountsThatNoBetterPlanHas(Problem.Kind kind) {
    AtomicInteger closed = new AtomicInteger();
    for (int seed = 0; seed < Samples.seeds(200); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 5 == 0 ? Samples.inflated(random) : Samples.graph(random, 6);
      Consumer<Search> counts =
          search -> {
            Network net = search.network();
            BitSet arcs = new BitSet();
            IntStream.range(0, net.arcs())
                .filter(arc -> random.nextInt(net.materialises(arc) ? 2 : 8) == 0)
                .forEach(arcs::set);
            Optional<Split> found =
                StorageBound.strongest(search, null, new Split(arcs, 1 + random.nextInt(3)));
            closed.addAndGet(found.isPresent() ? 1 : 0);
            long most = CostLimits.of(search.problem(), search.ceiling()).storage();
            found.ifPresent(
                split ->
                    BruteForce.forEachPlan(
                        net,
                        (plan, costs) -> {
                          assertTrue(
                              costs.storage() > most
                                  || Arrays.stream(plan).filter(split.arcs()::get).count()
                                      <= split.floor());
                          return true;
                        }));
          };
      assertNull(
          Claims.cold(Guarantee.NONE, counts)
              .solve(graph, Samples.between(random, graph, kind), LIMITS)
              .fault(),
          "seed " + seed);
    }
    assertTrue(closed.get() > 2, closed + " closed");
  }
}
