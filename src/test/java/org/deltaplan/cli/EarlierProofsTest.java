package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.deltaplan.io.FrontierProofs;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command replaces a proof by a weaker one for the same graph and problem. */
class EarlierProofsTest {
  private static final String POSED = "instances/branches.csv --problem msr --budget 32365";
  private static final String STAYS = "certifies more than this run's proof";

  @TempDir Path folder;

  /** The line's first gap takes the algorithm, and its second the output. */
  private static Cli assertStrongerStays(String line, String weak, Path output, Path proof)
      throws IOException {
    Cli.line(line, weak, output).exits(0);
    byte[] weaker = Files.readAllBytes(proof);
    Cli.line(line, "auto", output).exits(0);
    byte[] stronger = Files.readAllBytes(proof);
    assertFalse(Arrays.equals(weaker, stronger));
    Cli again = Cli.line(line, weak, output).exits(0).says(STAYS);
    assertArrayEquals(stronger, Files.readAllBytes(proof));
    return again;
  }

  @Test
  void solve() throws IOException {
    Path proof = folder.resolve("p.proof");
    assertStrongerStays("solve " + POSED + " --algorithm {} --proof {}", "lmg", proof, proof);

    Cli other = Cli.line("solve instances/lmg-trap.txt --algorithm lmg --proof {}", proof).exits(0);
    assertFalse(other.err().contains(STAYS));
    Cli.line("verify instances/lmg-trap.txt --proof {}", proof).exits(0);
  }

  @Test
  void compareShowsTheBoundOfTheProofThatStays() throws IOException {
    Path proof = folder.resolve("msr-32365.proof.gz");
    String line = "compare " + POSED + " --no-reference --json --algorithms {} --proofs {}";
    JsonObject json = assertStrongerStays(line, "lmg", folder, proof).json();
    assertEquals(
        Cli.line("verify " + POSED + " --json --proof {}", proof).json().get("lowerBound"),
        json.getAsJsonArray("results").get(0).getAsJsonObject().get("certifiedBound"));
    assertFalse(Cli.line(line, "lmg,auto", folder).exits(0).err().contains(STAYS));
  }

  @Test
  void frontierShowsTheBoundOfTheProofThatStays() throws IOException {
    Cli.line("compare " + POSED + " --algorithms auto --proofs {}", folder).exits(0);
    Path proof = folder.resolve("msr-32365.proof.gz");
    byte[] stronger = Files.readAllBytes(proof);
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Problem range = new Problem(Problem.Kind.MSR, 32365);
    Frontier frontier =
        FrontierProofs.trace(new CutShort(), graph, range, Limits.seconds(60), folder, limit -> {});
    assertArrayEquals(stronger, Files.readAllBytes(proof));
    assertEquals(
        List.of(new Frontier.Bound(32365, Proofs.check(graph, range, proof))), frontier.bounds());
  }

  /** Ends a frontier with only what the extreme plans show. */
  private static final class CutShort implements CertifyingSolver {
    private final Solver lmg = Solvers.named("lmg");

    @Override
    public String name() {
      return lmg.name();
    }

    @Override
    public String summary() {
      return lmg.summary();
    }

    @Override
    public Set<Problem.Kind> problems() {
      return lmg.problems();
    }

    @Override
    public void search(Search search) {
      lmg.search(search);
    }

    @Override
    public Traced traceWithProofs(VersionGraph graph, Problem range, Limits limits) {
      Run run = CertifyingSolver.run(lmg, graph, range, limits);
      return new Traced(
          new Frontier(List.of(), List.of(), false, "stopped."),
          new TreeMap<>(Map.of(range.budget(), run.proof())),
          Set.of());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bmr", "bsr"})
  void reduce(String problem) throws IOException {
    Path proof = folder.resolve("p.proof");
    assertStrongerStays(
        "reduce set-cover reductions/set-cover/source.txt --solve --problem "
            + problem
            + " --algorithm {} --proof {} --out "
            + folder.resolve("graph.txt"),
        "shortest-paths",
        proof,
        proof);
  }
}
