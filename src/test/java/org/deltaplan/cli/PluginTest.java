package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.deltaplan.Javac;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Algorithms from jars that are compiled here, and are not on the class path. */
class PluginTest {
  private static final String CASE = "instances/branches.csv --problem msr --budget 1.5x";
  private static final String SMALLEST = "SpanningTrees.minimumArborescence(task.graph())";

  @TempDir static Path folder;
  private static Path classes;
  private static Path jar;

  private static String source(String type, String name, String plan, String more) {
    return """
        import org.deltaplan.graph.*;
        import org.deltaplan.model.*;
        import org.deltaplan.solve.*;
        public class %1$s extends Algorithm {
          public %1$s() { super("%2$s", "A test."); }
          protected Plan plan(Task task) { %3$s }
          %4$s
        }
        """
        .formatted(type, name, plan, more);
  }

  @BeforeAll
  static void build() throws IOException {
    classes = folder.resolve("classes");
    String honest = "return " + SMALLEST + ";";
    Javac.compile(
        Map.of(
            "Small", source("Small", "small", "task.offer(" + SMALLEST + "); return null;", ""),
            "Boaster",
                source(
                    "Boaster",
                    "boaster",
                    "task.bound(0); Plan plan = "
                        + SMALLEST
                        + "; if (task.offer(plan)) task.bound(task.problem().objective(task.costs(plan))); return null;",
                    "public Guarantee guarantee(Problem.Kind kind) { return Guarantee.EXACT; }"),
            "Twin", source("Twin", "SMALL", honest, ""),
            "Usurper", source("Usurper", "auto", honest, ""),
            "Escaper", source("Escaper", "../up", honest, ""),
            "Thrower", source("Thrower", "thrower", honest, "{ Integer.parseInt(\"boom\"); }"),
            "Needy", source("Needy", "needy", "new Library(); return null;", ""),
            "Library", "public class Library {}"),
        classes);
    Files.delete(classes.resolve("Library.class"));
    jar = Javac.jar(folder.resolve("my algorithms.jar"), classes, "Small", "Boaster", "Needy");
  }

  private static JsonObject row(JsonObject json, String algorithm) {
    return json.getAsJsonArray("results").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(row -> row.get("algorithm").getAsString().equals(algorithm))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void solveFindsItWhereverTheOptionStands() {
    JsonElement expected =
        Cli.line("solve " + CASE + " --algorithm min-storage --json").json().get("plan");
    Cli run =
        Cli.line("solve " + CASE + " --algorithm small --json --plugin {} --plugin {}", jar, jar);
    assertEquals(expected, run.exits(0).json().get("plan"));
    Cli.line("solve " + CASE + " --algorithm small").exits(2).says("needs --plugin");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "algorithms",
        "frontier instances/branches.csv --retrieval sum --algorithm small",
        "adversary --algorithm small --against lmg --problem msr --evaluations 20 --versions 2",
        "audit --algorithms small --problem msr --instances 5"
      })
  void otherCommandsKnowIt(String line) {
    assertTrue(Cli.line(line + " --json --plugin {}", jar).exits(0).out().contains("\"small\""));
  }

  @Test
  void aClaimedBoundCarriesNoRatio() {
    String compare = "compare " + CASE + " --json --algorithms ";
    JsonObject alone = row(Cli.line(compare + "min-storage").json(), "min-storage");
    assertTrue(alone.get("ratio").getAsDouble() > 1);

    Cli refuted = Cli.line(compare + "min-storage,boaster --plugin {}", jar);
    refuted.exits(1).says("boaster claims a bound");
    assertEquals(alone.get("ratio"), row(refuted.json(), "min-storage").get("ratio"));

    Cli unchecked = Cli.line(compare + "min-storage,boaster --no-reference --plugin {}", jar);
    unchecked.exits(0).says("own claim");
    assertTrue(row(unchecked.json(), "min-storage").get("ratio").isJsonNull());
  }

  @Test
  void auditRefutesAFalseBound() {
    Cli.line(
            "audit --algorithms boaster --claim none --problem msr --instances 50 --plugin {} --out {}",
            jar,
            folder.resolve("found"))
        .exits(1)
        .says("optimal, but there is a plan of");
  }

  @Test
  void itFindsTheServicesOfItsOwnJarFromAnyOfItsThreads(@TempDir Path own) throws IOException {
    String find = "java.util.ServiceLoader.load(Part.class).findFirst().orElseThrow()";
    Javac.compile(
        Map.of(
            "Part",
            "public class Part {}",
            "Seeker",
            source(
                "Seeker",
                "seeker",
                ("FIND; java.util.concurrent.CompletableFuture.runAsync(() -> FIND, work -> new Thread(work).start()).join();"
                        + " task.offer("
                        + SMALLEST
                        + "); return null;")
                    .replace("FIND", find),
                "{ FIND; } public Guarantee guarantee(Problem.Kind kind) { FIND; return Guarantee.NONE; }"
                    .replace("FIND", find))),
        own);
    Path seeker = Javac.jar(own.resolve("seeker.jar"), own, "Seeker");
    try (FileSystem inside = FileSystems.newFileSystem(seeker)) {
      Files.writeString(inside.getPath("META-INF/services/Part"), "Part");
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Cli.line("solve " + CASE + " --algorithm seeker --plugin {}", seeker).exits(0);
    Cli.line(
            "frontier instances/branches.csv --retrieval sum --algorithm seeker --plugin {}",
            seeker)
        .exits(0);
    Cli.line("algorithms --plugin {}", seeker).exits(0);
    assertEquals(before, Thread.currentThread().getContextClassLoader());
  }

  @Test
  void aFreshCopyHasStaticFieldsOfItsOwnUnlessItSaysOtherwise(@TempDir Path own) throws Exception {
    String once = "return runs++ == 0 ? " + SMALLEST + " : null;";
    String shares =
        "public java.util.Optional<Solver> fresh() { return java.util.Optional.of(this); }";
    Javac.compile(
        Map.of(
            "Once", source("Once", "once", once, "static int runs;"),
            "Shared", source("Shared", "shared", once, "static int runs; " + shares)),
        own);
    Catalogue catalogue =
        Catalogue.standard().withPlugin(Javac.jar(own.resolve("once.jar"), own, "Once", "Shared"));
    Predicate<Solver> plans =
        solver ->
            solver.solve(Graphs.parse("0 1 5 0\n"), Problem.msr(5), Limits.seconds(60)).hasPlan();
    Solver original = catalogue.named("once");
    for (int i = 0; i < 2; i++) {
      Solver copy = original.fresh().orElseThrow();
      assertTrue(plans.test(copy));
      assertFalse(plans.test(copy));
      ((AutoCloseable) copy).close();
    }
    assertTrue(plans.test(original));
    assertTrue(plans.test(catalogue.named("shared")));
    assertFalse(plans.test(catalogue.named("shared").fresh().orElseThrow()));
  }

  @Test
  void aMissingLibraryIsThatRunsCrash() {
    Cli.line("solve " + CASE + " --algorithm needy --plugin {}", jar).exits(4).says("Library");
    Cli.line("frontier instances/branches.csv --retrieval sum --algorithm needy --plugin {}", jar)
        .exits(4)
        .says("Library");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\"       | the jar has no algorithm",
        "Usurper    | Usurper is named 'auto', and so is a built-in algorithm",
        "Small Twin | Twin is named 'SMALL', and so is Small",
        "Escaper    | Escaper is named '../up'",
        "Absent     | cannot load an algorithm: Provider Absent not found",
        "Thrower    | cannot load an algorithm: Provider Thrower could not be instantiated: java.lang.NumberFormat"
      })
  void aBadJarIsExplained(String listed, String cause, @TempDir Path own) throws IOException {
    Path bad =
        Javac.jar(
            own.resolve("bad.jar"), classes, listed.isEmpty() ? new String[0] : listed.split(" "));
    Cli.run("algorithms", "--plugin", bad).exits(2).says(bad + ": " + cause);
  }

  @Test
  void soIsWhatIsNoJarAndANameInTwoJars() throws IOException {
    Cli.run("algorithms", "--plugin", "gone.jar").exits(2).says("gone.jar: no such plug-in");
    Cli.run("algorithms", "--plugin", "pom.xml").exits(2).says("pom.xml: cannot read it as a jar");
    Cli.run("algorithms", "--plugin", classes).exits(2).says("this is a folder");
    Path twin = Javac.jar(folder.resolve("twin.jar"), classes, "Twin");
    Cli.run("algorithms", "--plugin", jar, "--plugin", twin).exits(2).says("so is Small in ");
  }

  @Test
  void anExperimentRunsThemAndRestsNoRatioOnTheirBounds() throws IOException {
    String grid =
        "instances: [{generate: path, versions: 5}]\nproblems: [msr]\nbudgets: [3x]\nalgorithms: [boaster]\n";
    Path results = folder.resolve("results");
    Path spec =
        Files.writeString(folder.resolve("spec.yaml"), grid + "plugins: [my algorithms.jar]\n");
    Cli.run("experiment", "run", spec, "--dir", results).exits(0);

    Files.writeString(spec, grid);
    String report =
        Cli.run("experiment", "report", spec, "--dir", results, "--plugin", jar, "--json")
            .exits(0)
            .out();
    assertTrue(report.contains("\"optimal\""), report);
    assertFalse(report.matches("(?s).*\"ratio\": ?\\d.*"), report);
    assertTrue(Files.readString(results.resolve("report.html")).contains("claimed bound"));
    assertTrue(
        Files.exists(
            results.resolve("report-figures/msr-path-versions-5-seed-1-progress-at-3x.pdf")));
    assertEquals(
        List.of("status,method", "unknown,boaster", "feasible,boaster", "optimal,boaster"),
        Files.readAllLines(results.resolve("report-traces.csv")).stream()
            .map(row -> row.replaceFirst(".*,(.*,.*)", "$1"))
            .toList());

    Files.writeString(spec, grid + "plugins: [gone.jar]\n");
    Cli.run("experiment", "status", spec, "--dir", results).exits(2).says("spec.yaml:5: ");
  }
}
