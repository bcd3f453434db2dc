package org.deltaplan.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code compare} and a report say of runs that were stopped early, against brute force. */
class CutShortComparisonTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void provenAndCertifiedHoldWhereverTheRunsStop(Problem.Kind kind) {
    Set<Certification.Subject> seen = new HashSet<>();
    for (int seed = 0; seed < Samples.seeds(1); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 6, 2);
      List<Problem> problems =
          Stream.generate(() -> Samples.between(random, graph, kind)).limit(3).toList();
      List<Long> optima =
          problems.stream()
              .map(one -> BruteForce.optimum(graph.network(), one).orElseThrow())
              .toList();
      for (Limits limits : CutShort.atManyPoints(400, 3)) {
        KeptProofs kept = new KeptProofs(graph);
        List<Comparison> comparisons =
            SharedBounds.among(
                problems.stream().map(problem -> compare(graph, problem, limits, kept)).toList());
        for (int i = 0; i < problems.size(); i++) {
          Certification certification = kept.certify(comparisons.get(i));
          assertHolds(comparisons.get(i), certification, optima.get(i));
          seen.add(certification.subject(comparisons.get(i)));
        }
      }
    }
    assertTrue(seen.contains(Certification.Subject.OPTIMUM) && seen.size() > 1, seen::toString);
  }

  private Comparison compare(VersionGraph graph, Problem problem, Limits limits, KeptProofs kept) {
    Proofs.Certified run = Proofs.solve(Solvers.named("auto"), graph, problem, limits);
    try {
      kept.add(
          problem, Files.writeString(folder.resolve(problem.budget() + ".proof"), run.proof()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Comparison.of(problem, List.of(run.result()), List.of());
  }

  private static void assertHolds(Comparison shown, Certification certification, long optimum) {
    String where = "optimum " + optimum + ": " + shown + ", " + certification;
    assertFalse(shown.defective() || shown.infeasible(), where);
    assertTrue(shown.bound() == null || shown.bound() <= optimum, where);
    assertTrue(!shown.proven() || shown.bound() == optimum, where);
    if (certification.mark(shown).equals("certified")) {
      assertEquals(optimum, certification.bound(), where);
    } else if (certification.certified()) {
      assertTrue(shown.bound() > 0 && certification.bound() >= shown.bound(), where);
      assertEquals(
          (double) shown.results().get(0).objective() / shown.bound() - 1,
          certification.gap(shown),
          1e-6,
          where);
    }
  }
}
