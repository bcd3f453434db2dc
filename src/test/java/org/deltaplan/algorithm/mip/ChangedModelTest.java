package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.mip.ModelResult.Claim;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChangedModelTest {
  private static final Limits LIMITS = Limits.seconds(60).withThreads(1);

  /** With a budget of 18 the optimum of MSR is 12, and with 22 it is 4. */
  private static final VersionGraph PATH =
      Graphs.parse("0 1 10 0\n0 2 10 0\n0 3 10 0\n1 2 2 4\n2 3 2 4\n");

  /** Random prices of either sign make any plan the best, so a model must hold them all. */
  @ParameterizedTest
  @MethodSource("org.deltaplan.algorithm.mip.FormulationTest#formulationsAndProblems")
  void aRandomRowAndObjectiveAgreeWithBruteForce(Formulation formulation, Problem.Kind kind) {
    Set<Claim> seen = EnumSet.noneOf(Claim.class);
    for (int seed = 0; seed < Samples.seeds(20); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 5);
      Problem problem = Samples.problem(random, graph, kind);
      long[] price = random.longs(graph.network().arcs(), -1000, 1000).toArray();
      long[] load = random.longs(price.length, -3, 4).toArray();
      long most = 1L - seed % 4;
      LongStream.Builder values = LongStream.builder();
      BruteForce.forEachPlan(
          graph.network(),
          (arcs, costs) -> {
            if (problem.allows(costs) && total(load, arcs) <= most) {
              values.add(total(price, arcs));
            }
            return true;
          });
      OptionalLong best = values.build().min();

      PlanModel model = formulation.build(graph, problem);
      model.atMost("load", sum(load), most);
      model.minimise(sum(price));
      ModelResult result = model.solve(LIMITS);
      String where = "seed " + seed + ": " + result;
      seen.add(result.claim());
      assertEquals(best, result.modelBound(), where);
      assertNull(result.result().lowerBound(), where);
      if (best.isPresent()) {
        int[] arcs = result.plan().arcs(graph);
        assertEquals(Claim.OPTIMAL_FOR_MODEL, result.claim(), where);
        assertEquals(Status.FEASIBLE, result.result().status(), where);
        assertEquals(best.getAsLong(), total(price, arcs), where);
        assertTrue(total(load, arcs) <= most, where);
      } else {
        boolean none = BruteForce.optimum(graph.network(), problem).isEmpty();
        assertEquals(none ? Claim.INFEASIBLE : Claim.INFEASIBLE_FOR_MODEL, result.claim(), where);
        assertEquals(none ? Status.INFEASIBLE : Status.UNKNOWN, result.result().status(), where);
      }
    }
    assertTrue(seen.containsAll(Set.of(Claim.OPTIMAL_FOR_MODEL, Claim.INFEASIBLE_FOR_MODEL)));
  }

  private static long total(long[] coefficients, int[] arcs) {
    return Arrays.stream(arcs).mapToLong(arc -> coefficients[arc]).sum();
  }

  private static Sum sum(long[] coefficients) {
    Sum sum = new Sum();
    for (int arc = 0; arc < coefficients.length; arc++) {
      sum.plus(coefficients[arc], arc);
    }
    return sum;
  }

  @Test
  void onlyAnUnchangedModelIsOptimalForTheProblem() {
    PlanModel model = new FlowModel().build(PATH, Problem.msr(22));
    ModelResult plain = model.solve(LIMITS);
    assertFalse(model.changed());
    assertEquals("optimal, value 4", plain.toString());
    assertEquals(4, plain.result().lowerBound());

    // The same variable twice is one term, and a better start must not replace the solution.
    model.atMost("copies", Sum.of(model.materialised(1), model.materialised(2), 2, 1), 1);
    ModelResult changed = model.solve(LIMITS.withStart(plain.plan()));
    assertEquals("optimal for this model only, value 12", changed.toString());
    assertEquals(Plan.of(Plan.MATERIALISED, 0, 1), changed.plan());
    assertEquals(14, changed.value(model.storage()));
    assertEquals("flow", changed.result().model());
  }

  @Test
  void bothCostsCanBeInTheObjective() {
    PlanModel model = new FlowModel().build(PATH, Problem.msr(30));
    model.minimise(new Sum().plus(4, model.storage()).plus(5, model.retrieval()));
    assertEquals(4 * 22 + 5 * 4, model.solve(LIMITS).value());
  }

  @Test
  void eachMistakeIsNamed() {
    refuses("no version number -1", model -> model.materialised(PATH.version("none")));
    refuses("no delta 3 -> 1", model -> model.stored(new Delta(2, 0, 1, 1)));
    refuses("has no variable 99", model -> model.atMost("row", Sum.of(99), 1));
    refuses("x_0_1 already", model -> model.binary("x_0_1"));
    refuses("'my depth' cannot name", model -> model.binary("my depth"));
    refuses("negative upper limit", model -> model.integer("d", -1));
    refuses("cannot be changed", model -> model.objective().plus(1, 0));
    refuses("64 bits", model -> new Sum().plus(Long.MAX_VALUE, model.storage()));
    refuses(
        "objective: a coefficient does not fit",
        model -> model.minimise(Sum.of(0).plus(Long.MAX_VALUE, 0)));
    refuses(
        "could overflow",
        model -> {
          model.atMost("huge", new Sum().plus(1L << 40, model.integer("d", 1L << 40)), 5);
          model.solve(LIMITS);
        });
  }

  private static void refuses(String words, Consumer<PlanModel> mistake) {
    PlanModel model = new FlowModel().build(PATH, Problem.msr(22));
    String message = assertThrows(InputException.class, () -> mistake.accept(model)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
