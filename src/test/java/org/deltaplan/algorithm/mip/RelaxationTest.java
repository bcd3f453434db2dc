package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.lab.search.References;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelaxationTest {
  /** The example of docs/auto.md. */
  private static final String PATH =
      "from,to,storage,retrieval\n,a,10,0\n,b,10,0\n,c,10,0\na,b,2,4\nb,c,2,4\n";

  private static final int ROUNDS = 4 * Integer.getInteger("effort", 1);
  private static final Limits LIMITS = Limits.seconds(600);

  @TempDir Path folder;

  @Test
  void theFlowModelBuysHalfACopy() throws Exception {
    Path file = Files.writeString(folder.resolve("g.csv"), PATH);
    assertEquals(
        12, BruteForce.optimum(Graphs.read(file).network(), Problem.msr(18)).orElseThrow());
    String line = "relax {} --problem msr --budget {} --model flow --solution --json";
    JsonObject json = Cli.line(line, file, 18).exits(0).json();
    assertEquals("8", json.get("value").toString());
    assertTrue(json.get("exact").getAsBoolean());
    assertTrue(
        json.get("solution")
            .toString()
            .contains("{\"version\":\"b\",\"from\":null,\"share\":0.5,\"fraction\":\"1/2\"}"));
    assertTrue(
        Cli.line(line, file, 13)
            .exits(3)
            .says("A plan needs a budget of 14")
            .json()
            .get("value")
            .isJsonNull());
    Cli late = Cli.line(line + " --time-limit 1e-9", file, 18).exits(4);
    assertTrue(late.says("the time limit has passed").json().get("variables").isJsonNull());
    Cli.line("relax {} --problem bmr --budget 4 --model paper", file)
        .exits(2)
        .says("does not solve bmr");
  }

  @Test
  void aChangedModelIsRelaxedAsItIs() {
    PlanModel model = Formulations.named("flow").build(Graphs.parse(PATH), Problem.msr(18));
    model.equal("never", Sum.of(model.materialised(1)), 0);
    Relaxation relaxation = Relaxation.of(model, LIMITS);
    // Half a copy of c is left to buy, which halves its 8.
    assertEquals(8, relaxation.value());
    assertEquals(0.5, relaxation.value(model.materialised(2)));
    model.minimise(new Sum().plus(-3, model.materialised(2)));
    assertEquals(new BigFraction(-3, 2), Relaxation.of(model, LIMITS).lowerBound().orElseThrow());
    assertFalse(Relaxation.of(model, LIMITS.withCancel(() -> true)).hasValue());
  }

  /** GLPK reads the exported file, and solves it in exact arithmetic of its own. */
  @Test
  void everyModelsValueIsGlpks() throws Exception {
    Path file = folder.resolve("g.csv");
    Random random = new Random(36);
    int solved = 0;
    int exact = 0;
    int gaps = 0;
    for (Formulation formulation : Formulations.all(Catalogue.standard())) {
      for (Problem.Kind kind : formulation.problems().stream().sorted().toList()) {
        for (int round = 0; round < ROUNDS; round++) {
          VersionGraph graph = graph(random, round % 2 == 0 ? 30 : 2_000_000_000);
          long least = References.leastSpent(graph.network(), kind);
          long room = References.ampleBudget(graph.network(), kind) - least;
          Problem problem =
              new Problem(kind, round == 0 ? least / 2 : least + room / (2 + random.nextInt(3)));
          Graphs.write(graph, file);
          Cli.line(
                  "export {} --problem {} --budget {} --model {} --out {}",
                  file,
                  kind,
                  problem.budget(),
                  formulation.model(),
                  folder.resolve("m.lp"))
              .exits(0);
          Programs.run(folder, "glpsol", "--lp", "m.lp", "--nomip", "--exact", "-w", "solution");
          Matcher glpk =
              Pattern.compile("(?m)^s bas \\d+ \\d+ (\\w) \\w (\\S+)")
                  .matcher(Files.readString(folder.resolve("solution")));
          assertTrue(glpk.find());
          Relaxation ours = Relaxation.of(formulation.build(graph, problem), LIMITS);
          String instance = formulation.model() + " " + problem + "\n" + Files.readString(file);
          if (!glpk.group(1).equals("f")) {
            assertEquals(Status.INFEASIBLE, ours.status(), instance);
            continue;
          }
          double theirs = Double.parseDouble(glpk.group(2));
          assertTrue(ours.hasValue(), instance);
          assertEquals(
              theirs, ours.value(), (ours.isExact() ? 1e-12 : 1e-6) * (theirs + 1), instance);
          assertTrue(
              Fractions.nearest(ours.lowerBound().orElseThrow()) <= theirs * (1 + 1e-12), instance);
          long optimum = BruteForce.optimum(graph.network(), problem).orElse(Long.MAX_VALUE);
          assertTrue(ours.value() <= (double) optimum * (1 + 1e-9), instance);
          solved++;
          exact += ours.isExact() ? 1 : 0;
          gaps += ours.value() < 0.99 * (double) optimum ? 1 : 0;
        }
      }
    }
    assertTrue(
        exact >= 0.95 * solved && gaps >= solved / 4 && solved >= 8 * ROUNDS,
        exact + " exact and " + gaps + " gaps in " + solved);
  }

  /** Large costs stand beside small ones and zeros. */
  private static VersionGraph graph(Random random, int most) {
    VersionGraph.Builder graph = VersionGraph.builder();
    int versions = 3 + random.nextInt(2);
    for (int v = 0; v < versions; v++) {
      graph.version(
          "v" + v, most / 2 + random.nextInt(most / 2), random.nextInt(5) / 4, random.nextInt(4));
      for (int u = 0; u < v; u++) {
        for (int[] arc : new int[][] {{u, v}, {v, u}}) {
          if (random.nextInt(4) > 0) {
            graph.delta(
                arc[0],
                arc[1],
                random.nextInt(most / 4),
                random.nextInt(random.nextInt(5) == 0 ? 3 : most));
          }
        }
      }
    }
    return graph.build();
  }

  /** With no room in the budget, GLOP takes some of these models for infeasible. */
  @Test
  void aModelThatHoldsAPlanIsNeverInfeasible() {
    Random random = new Random(1);
    for (int round = 0; round < 2 * ROUNDS; round++) {
      VersionGraph small = graph(random, 2_000_000_000);
      VersionGraph.Builder large = VersionGraph.builder();
      small
          .allVersions()
          .forEach(v -> large.version(v.name(), 99_991 * v.size() + 1, v.readCost(), v.weight()));
      small
          .allDeltas()
          .forEach(
              d ->
                  large.delta(
                      d.from(), d.to(), 99_989 * d.storage() + 1, 99_971 * d.retrieval() + 1));
      VersionGraph graph = large.build();
      for (Formulation formulation : Formulations.all(Catalogue.standard())) {
        for (Problem.Kind kind : formulation.problems()) {
          Problem problem = new Problem(kind, References.leastSpent(graph.network(), kind));
          assertNotEquals(
              Status.INFEASIBLE,
              Relaxation.of(formulation.build(graph, problem), LIMITS).status(),
              formulation.model() + " " + problem);
        }
      }
    }
  }
}
