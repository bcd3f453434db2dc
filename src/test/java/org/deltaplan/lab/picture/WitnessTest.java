package org.deltaplan.lab.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Task;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WitnessTest {
  @TempDir Path folder;

  /** The objective of one of a witness's plans, from its files alone. */
  private long objective(String stem, String plan) {
    GraphFile file = GraphFile.read(folder.resolve(stem + ".csv"));
    Path path = folder.resolve(stem + "-" + plan + ".json");
    return file.problem()
        .objective(Checker.check(file.graph(), Plans.read(file.graph(), path), file.problem()));
  }

  private long optimum(String stem) {
    GraphFile file = GraphFile.read(folder.resolve(stem + ".csv"));
    return BruteForce.optimum(file.graph().network(), file.problem()).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"lmg,msr", "lmg,bsr", "mp,bmr", "mp,mmr"})
  void theAdversaryKeepsBothPlansAndExportDrawsThemAlike(String algorithm, String problem)
      throws IOException {
    Path graph = folder.resolve("w.csv");
    JsonObject found =
        Cli.line(
                "adversary --algorithm {} --problem {} --versions 4 --evaluations 400 --out {} --json",
                algorithm,
                problem,
                graph)
            .exits(0)
            .json();
    assertEquals(found.get("objective").getAsLong(), objective("w", "algorithm"));
    assertEquals(optimum("w"), objective("w", "reference"));
    assertTrue(optimum("w") < objective("w", "algorithm"));
    List<Path> files = Witness.files(graph);
    assertTrue(files.size() == 6 && files.stream().allMatch(Files::exists));

    Path again = folder.resolve("again.tex");
    JsonObject drawn =
        Cli.line(
                "export {} --plan {} --plan {} --out {} --json",
                graph,
                files.get(1),
                files.get(2),
                again)
            .exits(0)
            .json();
    assertEquals(Files.readString(folder.resolve("w-plans.tex")), Files.readString(again));
    assertEquals(found.getAsJsonObject("witness").get("explanation"), drawn.get("explanation"));
  }

  @Test
  void againstARivalTheReferenceIsTheRivalsPlan() {
    Cli run =
        Cli.line(
                "adversary --algorithm lmg-all --against lmg --start instances/lmg-all-trap.txt --evaluations 1 --out {}",
                folder.resolve("w.csv"))
            .exits(0);
    assertTrue(run.out().contains("The plans lmg-all and lmg differ"), run::toString);
    assertTrue(objective("w", "algorithm") >= 1000 * objective("w", "reference"));
  }

  @Test
  void anAuditKeepsThemTooAndReplacesNoFile() throws IOException {
    Path taken = Files.writeString(folder.resolve("counterexample-lmg-msr-plans.tex"), "mine");
    Cli.line(
            "audit --algorithms lmg --problem msr --claim 2 --versions 4 --instances 200 --out {}",
            folder)
        .exits(1)
        .says("The plans lmg and optimum differ");
    String stem = "counterexample-lmg-msr-2";
    assertEquals(optimum(stem), objective(stem, "reference"));
    assertTrue(objective(stem, "algorithm") > 2 * optimum(stem));
    assertEquals("mine", Files.readString(taken));
  }

  @Test
  void aGrowthKeepsThemForEachPoint() {
    Cli run =
        Cli.line(
                "growth --algorithm mp --problem bmr --versions 3,4 --max-cost 20 --evaluations 300 --out {}",
                folder)
            .exits(0);
    assertTrue(run.out().contains("The plans mp and optimum differ"), run::toString);
    for (String stem : List.of("versions-3-cost-20", "versions-4-cost-20")) {
      assertEquals(optimum(stem), objective(stem, "reference"));
      assertTrue(objective(stem, "algorithm") > optimum(stem));
    }
  }

  @Test
  void aCrashHasOnlyTheReferenceToShow() {
    Algorithm crashing =
        new Algorithm("crashing", "Throws.") {
          @Override
          protected Plan plan(Task task) {
            throw new IllegalStateException("planted");
          }
        };
    Witness witness =
        Witness.of(Adversary.worstCase(crashing, Problem.Kind.BMR, GraphClass.trees(9), 20));
    witness.write(folder.resolve("w.csv"));
    assertEquals(optimum("w"), objective("w", "reference"));
    assertEquals(
        List.of("crashing has no valid plan. The objective of optimum is " + optimum("w") + "."),
        witness.explanation());
    assertFalse(witness.picture().svg().contains("crashing"));
  }

  @Test
  void anOptimalPlanIsNotBlamedForATie() {
    for (Problem.Kind kind : Problem.Kind.values()) {
      Witness witness =
          Witness.of(
              Adversary.worstCase(Solvers.named("brute-force"), kind, GraphClass.general(2), 300));
      assertEquals(witness.result().plan(), witness.reference().plan());
    }
  }

  @ParameterizedTest
  @CsvSource({"w.txt,w", "w.v2.csv.gz,w.v2", "w,w", "ratio-1.5,ratio-1.5", "w.gz,w"})
  void theFilesAreNamedAfterTheGraph(String name, String stem) {
    assertEquals(
        folder.resolve(stem + "-reference.json"), Witness.files(folder.resolve(name)).get(2));
  }

  @Test
  void exportRefusesWhatItCannotDraw() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("p.json"), "{\"plan\":[{\"version\":\"A\",\"from\":null}]}");
    String export = "export instances/lmg-trap.txt --plan {} ";
    Cli.line(export + "--format svg", plan).exits(1).says("p.json: version B is missing");
    Cli.line(export + "--plan {} --format dot", plan, plan).exits(2).says("dot holds one plan");
    Cli.line(export + "--plan {} --plan {} --format svg", plan, plan, plan)
        .exits(2)
        .says("two plans");
    Cli.line(export + "--label a --label b --format pdf", plan)
        .exits(2)
        .says("one --label for each");
    Cli.line(export + "--history", plan).exits(2).says("are for a picture");
  }
}
