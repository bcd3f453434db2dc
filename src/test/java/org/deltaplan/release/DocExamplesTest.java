package org.deltaplan.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.Javac;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.instance.reduction.Answer;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java examples of release 0.1.0's docs, as printed, and compiles those of today's. */
class DocExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final String IMPORTS =
      Stream.concat(
              Stream.of(
                  "java.nio.file",
                  "java.util",
                  "org.jgrapht",
                  "org.jgrapht.graph",
                  "org.jgrapht.alg.shortestpath",
                  "static org.junit.jupiter.api.Assertions"),
              Stream.of(
                      "model",
                      "graph",
                      "verify",
                      "verify.proof",
                      "solve",
                      "algorithm.mip",
                      "io",
                      "lab",
                      "lab.audit",
                      "lab.report",
                      "lab.picture",
                      "lab.family",
                      "instance.family",
                      "lab.adversary",
                      "instance.generate",
                      "instance.reduction",
                      "lab.reduction",
                      "algorithm.exhaustive",
                      "instance.reduction.source")
                  .map(name -> "org.deltaplan." + name))
          .collect(
              Collectors.joining(
                  ".*; import ", "import ", ".*; import org.deltaplan.io.Graphs;\n"));

  @TempDir Path folder;

  @Test
  void theReadmeAndLibraryPage() {
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Result best = Solvers.named("auto").solve(graph, Problem.msr(32_365), Limits.seconds(60));
    assertEquals(
        "optimal 19814",
        best.status() + " " + (best.hasPlan() ? best.objective() : best.message()));
  }

  @Test
  void theOwnAlgorithmPage() {
    final class AllWhole extends Described {
      AllWhole() {
        super("all-whole", "Materialises every version.");
      }

      @Override
      public void search(Search search) {
        // Arc v materialises version v.
        search.offerIfFits(IntStream.range(0, search.network().versions()).toArray());
      }
    }

    VersionGraph graph = Graphs.parse("0 1 90 0\n0 2 500 0\n1 2 10 10\n");
    Result result = new AllWhole().solve(graph, Problem.bmr(0), Limits.seconds(10));
    assertEquals(590, result.objective());
  }

  @Test
  void theInstancesPage() {
    long seed = 1;
    assertEquals(200, Generators.generate("er", Map.of("versions", "200"), seed).versions());
  }

  /** Three elements and three sets, of which only the third holds them all. */
  @Test
  void theReductionsPage() throws IOException {
    Path file = Files.writeString(folder.resolve("cover.txt"), "3 3\n1 1 1\n2 1 3\n2 2 3\n1 3\n");
    SetCover cover = SetCover.read(file, false, System.err::println);
    Answer answer =
        Encoding.of(cover, Problem.Kind.BMR).solve(Solvers.named("auto"), Limits.seconds(60));
    assertEquals(Status.OPTIMAL, answer.status());
    assertEquals(List.of(3), answer.solution());
  }

  /** CI runs that example, and tests it against brute force. */
  @Test
  void theModelsPageShowsTheExample() throws IOException {
    Matcher block = BLOCK.matcher(Files.readString(Path.of("docs/models.md")));
    String example =
        Files.readString(Path.of("examples/java/src/main/java/example/ShortChains.java"));
    assertTrue(block.find());
    assertEquals(
        List.of(), block.group(1).lines().filter(line -> !example.contains(line)).toList());
  }

  /** A block is a public class, or statements that may use {@code graph} and {@code mine}. */
  @Test
  void todaysExamplesCompile() throws IOException {
    Map<String, String> sources = new HashMap<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(Path.of("README.md")), docs)
              .filter(file -> file.toString().endsWith(".md"))
              .toList()) {
        Matcher block = BLOCK.matcher(Files.readString(page));
        while (block.find()) {
          Matcher whole = CLASS.matcher(block.group(1));
          String name = page.getFileName().toString().replaceAll("\\W", "_") + sources.size();
          if (whole.find()) {
            sources.put(whole.group(1), IMPORTS + block.group(1));
          } else {
            sources.put(
                name,
                "%sclass %s { VersionGraph graph; Solver mine; void run() throws Exception {%n%s}}"
                    .formatted(IMPORTS, name, block.group(1)));
          }
        }
      }
    }
    assertFalse(sources.isEmpty());
    Javac.compile(sources, folder);
  }
}
