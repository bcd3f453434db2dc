package org.deltaplan.lab.audit;

import static org.deltaplan.lab.audit.AuditTest.ANY;
import static org.deltaplan.lab.audit.AuditTest.LIMITS;
import static org.deltaplan.lab.audit.AuditTest.caught;
import static org.deltaplan.lab.audit.AuditTest.planted;
import static org.deltaplan.model.Problem.Kind.BMR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrossCheckTest {
  private static Audit.Report audit(Solver solver, String claim, long instances) {
    return new Audit(
            List.of(solver),
            solver.problems(),
            Guarantee.of(claim),
            ANY,
            6,
            List.of(0.0, 0.5),
            instances)
        .run(LIMITS, step -> {});
  }

  @ParameterizedTest
  @EnumSource(CrossCheckKind.class)
  void eachCrossCheckCatchesAFaultThatOnlyLargeGraphsShow(CrossCheckKind check) {
    // On a large graph it gives up on a third of all inputs, chosen by their numbers.
    Solver erratic =
        planted(
            BMR,
            search -> {
              Network net = search.network();
              long hash =
                  IntStream.range(0, net.arcs())
                      .mapToLong(net::storage)
                      .reduce(search.problem().budget(), (a, b) -> 31 * a + b);
              Solvers.named(
                      net.versions() > 12 && new SplittableRandom(hash).nextInt(3) == 0
                          ? "shortest-paths"
                          : "dp-bmr")
                  .search(search);
            });
    Solver sound = Solvers.named("dp-bmr");
    GraphSpace forests = ANY.within(GraphClass.Shape.FOREST, 1000).space();
    GraphSampler sampler = new GraphSampler(forests, new SplittableRandom(1));
    int caught = 0;
    for (int round = 0; round < 40; round++) {
      LargeInstance subject =
          new LargeInstance(sampler.graph(30).orElseThrow(), Problem.bmr(1500), forests, LIMITS);
      LargeInstance.Outcome fair = subject.test(sound, check, List.of(erratic));
      assertTrue(fair == null || fair.find().score().defect() == null);
      LargeInstance.Outcome outcome = subject.test(erratic, check, List.of(sound));
      if (outcome != null && outcome.find().score().defect() != null) {
        Trial trial = Trial.of(outcome.find(), null);
        assertTrue(
            sound.solve(trial.instance().graph(), trial.instance().problem(), LIMITS).objective()
                < trial.result().objective());
        Result reference = Witness.of(trial).reference();
        assertEquals(Status.FEASIBLE, reference.status());
        assertTrue(reference.objective() < trial.result().objective());
        caught++;
      }
    }
    assertTrue(caught > 0);
  }

  @Test
  void aFaultBeyondBruteForceIsFoundAndShrunk() {
    Solver tiring =
        planted(
            BMR,
            search ->
                Solvers.named(search.network().versions() > 12 ? "shortest-paths" : "dp-bmr")
                    .search(search));
    Audit.Report report = audit(tiring, "exact on trees", 30);
    assertEquals(Verdict.Outcome.PASSED, report.claims().get(0).outcome());
    assertEquals("agreement", report.violations().get(0).claim());
    assertTrue(
        caught(report.violations().get(0), "there is a plan of").instance().graph().versions()
            < 24);
  }
}
