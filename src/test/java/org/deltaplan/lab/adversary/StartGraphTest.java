package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartGraphTest {
  /** The trap of mp, whose storage is 46 where 10 would do, beside a version that plays no part. */
  private static final String HUNCH =
      """
      # problem: bmr
      # budget: 1
      0 A 1 0
      0 B 2 0
      0 C 38 0
      0 idle 6 0
      A B 1 1
      B C 1 1
      """;

  @TempDir Path folder;

  private Path hunch(String more) throws IOException {
    return Files.writeString(folder.resolve("hunch.txt"), HUNCH + more);
  }

  @Test
  void theHunchIsTriedFirstAndThenMadeWorse() {
    VersionGraph start = Graphs.parse(HUNCH);
    List<Trial> seen = new ArrayList<>();
    Trial worst =
        new Adversary(Solvers.named("mp"), null, Problem.Kind.BMR, GraphClass.general(100), 5)
            .searchFrom(start, 1L, 1_500, Double.POSITIVE_INFINITY, Limits.seconds(600), seen::add)
            .worst();
    assertEquals(start.allVersions(), seen.get(0).instance().graph().allVersions());
    assertEquals(4.6, seen.get(0).ratio());
    assertNotNull(worst);
    assertTrue(worst.ratio() > 20, worst::toString);
    assertEquals(
        BruteForce.optimum(worst.instance().graph().network(), worst.instance().problem())
            .orElseThrow(),
        worst.reference());
  }

  @Test
  void oneEvaluationOnlyShrinksAndTheNamesStay() throws IOException {
    Path out = folder.resolve("out.txt");
    JsonObject found =
        Cli.line(
                "adversary --algorithm mp --start {} --evaluations 1 --out {} --json",
                hunch(""),
                out)
            .exits(0)
            .json();
    assertTrue(found.get("ratio").getAsDouble() >= 4.6);
    assertEquals(
        List.of("A", "B", "C"),
        Graphs.read(out).allVersions().stream().map(Version::name).toList());
  }

  @Test
  void addedVersionsTakeNoNameInUse() {
    VersionGraph start = Graphs.parse("0 1 1 0\n0 3 2 0\n0 4 9 0\n1 3 1 1\n3 4 1 1\n");
    VersionGraph grown =
        new Adversary(Solvers.named("mp"), null, Problem.Kind.BMR, GraphClass.trees(9), 6)
            .searchFrom(
                start, 1L, 3_000, Double.POSITIVE_INFINITY, Limits.seconds(600), trial -> {})
            .worst()
            .instance()
            .graph();
    // A graph cannot be built with a name twice.
    assertTrue(grown.versions() > 3 && grown.version("2") >= 0, grown.allVersions()::toString);
  }

  @Test
  void aGraphTooDenseForBruteForceIsSolvedAndItsZerosAreKept() {
    VersionGraph.Builder dense = VersionGraph.builder();
    for (int v = 0; v < 8; v++) {
      dense.version("v" + v, 50, 0, v);
      for (int u = 0; u < v; u++) {
        dense.delta(u, v, u, 3).delta(v, u, v, 2);
      }
    }
    VersionGraph start = dense.build();
    List<Trial> seen = new ArrayList<>();
    new Adversary(
            Solvers.named("mp"),
            null,
            Problem.Kind.BMR,
            GraphClass.general(50).widenedFor(start),
            8)
        .searchFrom(
            start, 3L, 1, 1, Limits.seconds(600).withCancel(() -> !seen.isEmpty()), seen::add);
    assertEquals(start.allDeltas().size(), seen.get(0).instance().graph().deltas());
    // The first version is whole, and every other is one free delta away from it.
    assertEquals(50, seen.get(0).reference());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--versions 3 | | has 4 versions, and may have at most 3",
        "--max-cost 37 | | has a cost of 38, above the limit of 37",
        "--shape tree | | is not a tree",
        "--symmetric | | A -> B has no reverse",
        "--single-weight | A C 1 2 | A -> C differ",
        "--triangle | | C has size 38",
        "--problem msr --budget 8 | | no plan within the budget of 8: it needs 9",
        "--out out.txt | 0 D 1 5 | Write to a .csv file"
      })
  void aGraphOutsideTheClassIsRefusedAndNotChanged(String options, String more, String message)
      throws IOException {
    Cli.line(
            "adversary --algorithm shortest-paths --start {} " + options,
            hunch(more == null ? "" : more + "\n"))
        .exits(2)
        .says(message);
  }

  @Test
  void theStartIsNotWrittenOverAndTheProblemMustComeFromSomewhere() throws IOException {
    Path hunch = hunch("");
    Cli.line("adversary --algorithm mp --start {} --out {}", hunch, hunch)
        .exits(2)
        .says("this is the input");
    Cli.line("adversary --algorithm mp").exits(2).says("--problem");
    Cli.line("adversary --algorithm mp --problem bmr --budget 5")
        .exits(2)
        .says("--budget needs --start");
    Cli.line("adversary --algorithm mp --start instances/branches.csv")
        .exits(2)
        .says("Give --problem");
  }
}
