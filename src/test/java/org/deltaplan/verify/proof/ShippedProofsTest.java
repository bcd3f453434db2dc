package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.proof.BothCheckers.Case;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The proofs in instances/, reductions/ and docs/proofs.md. {@code -Dregenerate=true} rewrites the
 * first two.
 */
class ShippedProofsTest {
  private static final Pattern HEADER = Pattern.compile("# problem: (\\w+)\\R# budget: (\\d+)");
  private static final Pattern GRAPH = Pattern.compile("(?ms)^```csv\\R(.*?)^```");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```proof (\\w+) (\\d+) (\\d+)\\R(.*?)^```");

  @TempDir static Path folder;

  /** Each proof, with the bound that it must give. */
  private static final Map<Case, Long> BOUNDS = new LinkedHashMap<>();

  private static Problem problem(Matcher match) {
    return new Problem(Problem.Kind.named(match.group(1)), Long.parseLong(match.group(2)));
  }

  /** Every graph whose header poses a problem needs a proof of its optimum. */
  @BeforeAll
  static void findTheGraphs() throws IOException {
    try (Stream<Path> instances = Files.walk(Path.of("instances"));
        Stream<Path> reductions = Files.walk(Path.of("reductions"))) {
      for (Path file :
          Stream.concat(instances, reductions)
              .filter(path -> path.toString().endsWith(".txt"))
              .toList()) {
        Matcher header = HEADER.matcher(Files.readString(file));
        if (header.find()) {
          VersionGraph graph = Graphs.read(file);
          Problem problem = problem(header);
          Path proof = Path.of(file.toString().replaceFirst("txt$", "proof"));
          if (Boolean.getBoolean("regenerate")) {
            Proofs.write(
                Proofs.solve(new Auto(), graph, problem, Limits.seconds(60).withThreads(1)), proof);
          }
          BOUNDS.put(
              new Case(file, problem, proof),
              BruteForce.optimum(graph.network(), problem).orElseThrow());
        }
      }
    }
    assertFalse(BOUNDS.isEmpty());
  }

  @BeforeAll
  static void findTheExamples() throws IOException {
    String page = Files.readString(Path.of("docs/proofs.md"));
    Path graph = folder.resolve("example.csv");
    Files.writeString(graph, GRAPH.matcher(page).results().findFirst().orElseThrow().group(1));
    int found = 0;
    for (Matcher example = EXAMPLE.matcher(page); example.find(); found++) {
      Path proof = Files.writeString(folder.resolve(found + ".proof"), example.group(4));
      BOUNDS.put(new Case(graph, problem(example), proof), Long.parseLong(example.group(3)));
    }
    assertEquals(4, found);
    // What the text says of other budgets.
    BOUNDS.put(new Case(graph, Problem.msr(22), folder.resolve("0.proof")), 0L);
    BOUNDS.put(new Case(graph, Problem.mmr(21), folder.resolve("1.proof")), 5L);
  }

  @Test
  void eachGivesItsBound() {
    BOUNDS.forEach((one, bound) -> assertEquals(bound.toString(), one.verdict(), one.toString()));
  }

  @Test
  void theSecondCheckerAgrees() throws IOException, InterruptedException {
    BothCheckers.agreeOn(new ArrayList<>(BOUNDS.keySet()), folder);
  }

  @Test
  void theSecondCheckerRunsAsThePageSays() throws IOException, InterruptedException {
    String command =
        Files.readAllLines(Path.of("docs/proofs.md")).stream()
            .filter(line -> line.startsWith("python3 "))
            .findFirst()
            .orElseThrow();
    assertEquals("999", Programs.run(Path.of("."), command.split(" ", -1)).strip());
  }
}
