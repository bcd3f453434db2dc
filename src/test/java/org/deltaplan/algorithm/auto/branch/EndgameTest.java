package org.deltaplan.algorithm.auto.branch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.Gadgets;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.max.cut.CutRelaxation;
import org.deltaplan.algorithm.auto.bound.max.cut.CutStages;
import org.deltaplan.algorithm.auto.bound.sum.benders.Coarseness;
import org.deltaplan.algorithm.auto.bound.sum.benders.FlowRelaxation;
import org.deltaplan.algorithm.auto.radius.RadiusSearch;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.treewidth.BandedPasses;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No planner runs, so the cores are cut out against plans that are far from the best. */
class EndgameTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private final AtomicInteger cores = new AtomicInteger();

  /** Two workers take turns on one tree, and try the endgame at any gap. */
  private Solver branching() {
    ObjDoubleConsumer<Search> exactly =
        (core, price) -> {
          cores.incrementAndGet();
          BandedPasses.solve(core, Math.max(price, 1e-9));
        };
    return Claims.cold(
        Guarantee.EXACT,
        search -> {
          BranchingTree tree =
              new BranchingTree(
                  search,
                  () -> new FlowRelaxation(search, new Coarseness(2, 4), new FractionalHints()));
          List<BranchAndBound> workers =
              Stream.generate(() -> new BranchAndBound(tree, new Endgame(exactly, 1)))
                  .limit(search.network().versions() > 10 ? 2 : 1)
                  .toList();
          Claims.finish(search, () -> workers.stream().allMatch(BranchAndBound::step));
        });
  }

  private Solver cuts() {
    Endgame endgame =
        new Endgame(
            (core, price) -> {
              cores.incrementAndGet();
              TreewidthDp.improve(core, 0);
            },
            1);
    return Claims.cold(
        Guarantee.EXACT,
        search -> {
          if (search.problem().kind() == Problem.Kind.MMR) {
            CutStages stages = new CutStages(search, new FractionalHints(), endgame);
            // The stage at the root alone would leave little to branch on.
            stages.strengthen();
            Claims.finish(search, new RadiusSearch(search, stages));
            return;
          }
          Relaxation cuts =
              new CutRelaxation(search, search.best().orElseThrow(), new FractionalHints());
          Claims.finish(search, new BranchAndBound(search, cuts, endgame));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR", "BMR"})
  void equalsBruteForceAndTheFrontiersOfGadgets(Problem.Kind kind) {
    Supplier<Solver> solver = kind.sumsRetrieval() ? this::branching : this::cuts;
    for (int seed = 0; seed < Samples.seeds(kind.sumsRetrieval() ? 150 : 400); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 7);
      Claims.check(
          solver.get(), graph, Samples.problem(random, graph, kind), LIMITS, "seed " + seed);
    }
    for (int seed = 0; seed < Samples.seeds(4); seed++) {
      Random random = Samples.random(seed);
      Gadgets gadgets = Gadgets.of(random, 4, kind, 1000);
      Problem problem = gadgets.problem(random, kind);
      Claims.check(
          solver.get(), gadgets.graph(), problem, LIMITS, gadgets.optimum(problem), "seed " + seed);
    }
    assertTrue(cores.get() > 20, cores + " cores");
  }

  @Test
  void overTheRadiusItEqualsTheDynamicProgramOnTheWholeGraph() {
    for (int seed = 0; seed < Samples.seeds(60); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 25, 3);
      Problem problem = Samples.between(random, graph, Problem.Kind.MMR);
      long optimum = new TreewidthDp().solve(graph, problem, LIMITS.withEpsilon(0)).objective();
      Claims.check(cuts(), graph, problem, LIMITS, OptionalLong.of(optimum), "seed " + seed);
    }
    assertTrue(cores.get() > 2, cores + " cores");
  }
}
