package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.Gadgets;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.assisted.Mip;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProofCheckerTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  private static long optimum(VersionGraph graph, Problem problem) {
    return BruteForce.optimum(graph.network(), problem).orElse(ProofChecker.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void autoCertifiesTheOptimumOfSmallGraphs(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(50); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 8);
      Problem problem = Samples.problem(random, graph, kind);
      Proofs.Certified certified = Proofs.solve(new Auto(), graph, problem, LIMITS);
      long optimum = optimum(graph, problem);
      String where = "seed " + seed + ": " + certified.result();
      assertEquals(optimum, ProofChecker.lowerBound(graph, problem, certified.proof()), where);
      assertEquals(
          optimum == ProofChecker.INFEASIBLE ? Status.INFEASIBLE : Status.OPTIMAL,
          certified.result().status(),
          where);
    }
  }

  @ParameterizedTest
  @EnumSource(Problem.Kind.class)
  void autoCertifiesTheOptimumOfGadgets(Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(4); seed++) {
      Random random = Samples.random(seed);
      Gadgets gadgets =
          Gadgets.of(random, kind.sumsRetrieval() ? 4 : 12, kind, seed % 2 == 0 ? 3 : 1000);
      Problem problem = gadgets.problem(random, kind);
      assertEquals(
          gadgets.optimum(problem).orElseThrow(),
          Proofs.solve(new Auto(), gadgets.graph(), problem, LIMITS).bound(),
          "seed " + seed);
    }
  }

  @Test
  void theBoundOfAMethodWithoutACertificateIsNotPassedOffAsOne() {
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Proofs.Certified run = Proofs.solve(new Mip(), graph, Problem.msr(32_365), LIMITS);
    assertEquals(Status.OPTIMAL, run.result().status());
    assertEquals(0, run.bound());
  }

  /** A thousand cases for each seed, so {@code -Deffort=25} makes a million. */
  @Test
  void noChangeToTheProofTheGraphOrTheBudgetGetsPastTheOptimum() {
    int accepted = 0;
    int sharp = 0;
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      Problem.Kind kind = List.of(Problem.Kind.values()).get(seed % 4);
      VersionGraph graph = Damage.sample(random, 4 + random.nextInt(2));
      String proof =
          Proofs.solve(new Auto(), graph, Samples.problem(random, graph, kind), LIMITS).proof();
      for (int variant = 0; variant < 20; variant++) {
        VersionGraph other = variant < 4 ? graph : Damage.graph(graph, random);
        Problem.Kind posed = List.of(Problem.Kind.values()).get((seed + 2 * (variant % 2)) % 4);
        Problem problem = Samples.problem(random, other, posed);
        long optimum = optimum(other, problem);
        for (int damage = 0; damage < 50; damage++) {
          String text = damage == 0 ? proof : Damage.proof(proof, random);
          long bound;
          try {
            bound = ProofChecker.lowerBound(other, problem, text);
          } catch (InvalidProofException e) {
            assertTrue(e.getMessage().startsWith("line "), e.getMessage());
            continue;
          }
          assertTrue(
              bound <= optimum, "seed " + seed + ", " + problem + ": " + bound + " from\n" + text);
          accepted++;
          sharp += bound == optimum ? 1 : 0;
        }
      }
    }
    assertTrue(
        accepted > 200 * Samples.seeds(40) && sharp > accepted / 20,
        accepted + " accepted, " + sharp + " sharp");
  }

  @Test
  void aProofThatIsCutOffAnywhereIsRefused() {
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Problem problem = Problem.mmr(32_365);
    String proof = Proofs.solve(new Auto(), graph, problem, LIMITS).proof().strip();
    for (int length = 0; length < proof.length(); length += 1 + proof.length() / 300) {
      String start = proof.substring(0, length);
      assertThrows(
          InvalidProofException.class, () -> ProofChecker.lowerBound(graph, problem, start), start);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "msr|max 5;part;leaf 0 1;end|line 2: a proof for msr needs 'sum' here.",
        "msr|sum;part 1;leaf 0 1;end|line 3: the one part of a sum proof lists no versions.",
        "msr|sum;part;leaf 1 0;part;leaf 1 0;end|line 5: version 1 is in a part already.",
        "msr|sum;part;potential 2 9 for 2;leaf 1 0 p1 1 p1 1;end|line 5: the multipliers for one version add up to more than 1.",
        "msr|sum;part;potential 2 9 for 2 2;leaf 1 0;end|line 4: version 2 is given twice.",
        "msr|sum;part;leaf 1 0 s1 4;end|line 4: there is no split above, number 1.",
        "msr|sum;part;leaf 1 -1;end|line 4: expected a whole number of at most 100 digits.",
        "msr|sum;part;split 0 1 2;leaf 1 0;end|line 6: expected 'potential', 'split' or 'leaf'.",
        "bmr|max 5;part;potential 2 5;leaf 0 1;end|line 4: a potential of a max proof needs a height above the radius.",
        "bmr|max 5;part 2;leaf 0 1;end|line 3: a delta enters the part from version 1.",
        "bmr|max 5;part;leaf 1 1;end|line 4: a leaf of a max proof must start with 0.",
        "bmr|max 5;part;potential 3 6;leaf 0 1;end|line 4: there is no version 3.",
        "bmr|max 5;end;end|line 4: there is more after 'end'."
      })
  void aRefusalNamesTheStep(String kind, String lines, String message) {
    String proof = "deltaplan-proof 1\n" + lines.replace(';', '\n');
    Problem problem = new Problem(Problem.Kind.named(kind), 5);
    assertEquals(
        message,
        assertThrows(
                InvalidProofException.class, () -> ProofChecker.lowerBound(pair(), problem, proof))
            .getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sum 0;end|line 2: there is no scale 0.",
        "sum 1;merge 1 2;end|line 3: the versions do not all reach one another over deltas of no cost.",
        "sum 1;merge 1;merge 1;end|line 4: version 1 is merged already.",
        "sum 1;replace 0 2 0 2;end|line 3: the replacement is not another way to the same version.",
        "sum 1;replace 1 2 0 2;end|line 3: the replacement is slower or larger.",
        "sum 1;replace 0 2 0 1 1 2;end|line 3: the replacement is slower or larger.",
        "sum 1;drop 0 1;leaf 0 1;end|line 4: the drop leaves a version with no chain from the root.",
        "sum 1;drop 0 2;leaf 0 1;merge 1;end|line 5: expected 'part' or 'end'.",
        "sum 1;part 1;leaf 0 1;end|line 3: the one part of a sum proof must have every version.",
        "sum 4611686018427387903;drop 0 2;leaf 0 1;part;leaf 1 0;end|line 5: the scale is too large for this graph.",
        "sum 1;part;potential 2 9 for 2;line 1 0 p1 1;end|line 5: there is no potential 1."
      })
  void aRefusalInFormat2NamesTheStep(String lines, String message) {
    String proof = "deltaplan-proof 2\n" + lines.replace(';', '\n');
    assertEquals(
        message,
        assertThrows(
                InvalidProofException.class,
                () -> ProofChecker.lowerBound(pair(), Problem.msr(5), proof))
            .getMessage());
  }

  private static VersionGraph pair() {
    VersionGraph.Builder pair = VersionGraph.builder();
    return pair.delta(pair.version("a", 3), pair.version("b", 3), 1, 4).build();
  }

  @Test
  void nestingAndNumbersPastTheLimitsAreRefused() {
    for (String body :
        List.of("split 0 1 2\n".repeat(100_000), "leaf 1 " + "9".repeat(1_000_000))) {
      String proof = "deltaplan-proof 1\nsum\npart\n" + body;
      String message =
          assertThrows(
                  InvalidProofException.class,
                  () -> ProofChecker.lowerBound(pair(), Problem.msr(5), proof))
              .getMessage();
      assertTrue(message.matches("line 1004: splits are nested.*|line 4: .*100 digits."), message);
    }
  }

  @Test
  void theCheckersArborescenceEqualsTheSolversOnLargeGraphs() {
    for (int seed = 0; seed < Samples.seeds(100); seed++) {
      Network net = Samples.graph(Samples.random(seed), 300).network();
      BigInteger[] cost =
          IntStream.range(0, net.arcs())
              .mapToObj(arc -> BigInteger.valueOf(net.storage(arc) - 5))
              .toArray(BigInteger[]::new);
      assertEquals(
          Arborescence.ofStorage(net).total() - 5L * net.versions(),
          Edmonds.cheapest(net, cost, new BitSet()).orElseThrow().longValueExact());
    }
  }
}
