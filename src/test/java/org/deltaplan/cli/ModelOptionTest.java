package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deltaplan.Javac;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.algorithm.mip.ModelResult;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --model}, with built-in formulations and with right and wrong ones from a jar. */
class ModelOptionTest {
  private static final String GRAPH = "instances/branches.csv";
  private static final String CASE = GRAPH + " --problem msr --budget 32365";
  private static final Path EXAMPLE = Path.of("examples/java/src/main/java/example");

  /** Labels alone admit a cycle of zero retrieval. */
  private static final String CYCLIC =
      """
      import org.deltaplan.algorithm.mip.*;
      import org.deltaplan.model.*;
      public class Cyclic extends Formulation {
        public Cyclic() { super("Cyclic", "Labels alone.", Problem.Kind.BMR); }
        protected void write(PlanModel model) {
          long most = model.problem().budget();
          int[] d = new int[model.graph().versions()];
          for (int v = 0; v < d.length; v++) {
            d[v] = model.integer("d_" + v, most);
            model.atLeast("read", Sum.of(d[v]).plus(-model.graph().readCost(v), v), 0);
          }
          for (Delta delta : model.graph().allDeltas()) {
            Sum rise = Sum.of(d[delta.to()]).plus(-1, d[delta.from()]);
            model.atLeast("rise", rise.plus(-most - delta.retrieval(), model.stored(delta)), -most);
          }
          model.oneArcEach();
          model.minimise(model.storage());
        }
      }
      """;

  @TempDir static Path folder;
  private static Path jar;

  /** The example's formulation, and others with one fault each. */
  @BeforeAll
  static void build() throws IOException {
    String right =
        Files.readString(EXAMPLE.resolve("TightFlow.java")).replace("package example;", "");
    Map<String, String> sources =
        Map.of(
            "TightFlow",
            right,
            "Narrow",
            changed(right, "Narrow", "long most = total -", "long most = total / 2 + 1 + 0 *"),
            "Cyclic",
            CYCLIC,
            "Broken",
            changed(right, "Broken", "model.oneArcEach();", "Integer.parseInt(\"boom\");"));
    Path classes = folder.resolve("classes");
    Javac.compile(sources, classes);
    jar = Javac.jar(folder.resolve("models.jar"), classes, sources.keySet().toArray(String[]::new));
  }

  private static String changed(String source, String name, String old, String replacement) {
    assertTrue(source.contains(old), old);
    return source.replace(old, replacement).replace("TightFlow", name).replace("tight-flow", name);
  }

  @Test
  void theResultNamesTheModelThatRan() {
    for (String choice : List.of("--algorithm mip", "--algorithm mip --model FLOW")) {
      JsonObject result = Cli.line("solve " + CASE + " --json " + choice).exits(0).json();
      assertEquals("flow", result.get("model").getAsString());
      assertEquals(19814, result.get("lowerBound").getAsLong());
    }
    String text = Cli.line("solve " + CASE + " --model paper").exits(0).out();
    assertTrue(text.matches("(?s).*\nmodel +paper\\R.*"), text);
    assertFalse(Cli.line("solve " + CASE + " --algorithm lmg --json").json().has("model"));
  }

  @Test
  void exportNamesItToo() {
    Path file = folder.resolve("model.lp");
    String export = "export " + GRAPH + " --problem bmr --budget 500 --json --out {}";
    assertEquals("layered", Cli.line(export, file).exits(0).json().get("model").getAsString());
    JsonObject labels = Cli.line(export + " --model labels", file).exits(0).json();
    assertEquals("labels", labels.get("model").getAsString());
    assertEquals(labels, Cli.line(export + " --algorithm mip-labels", file).json());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve | --model flwo | unknown model 'flwo'. Use one of paper, grouped, flow",
        "solve | --model layered | mip-layered does not solve msr",
        "export | --model labels | mip-labels does not solve msr",
        "solve | --model flow --algorithm lmg | is for --algorithm mip, not lmg",
        "solve | --model flow --algorithm mip-paper | not mip-paper",
        "export | --algorithm lmg | 'lmg' has no model",
        "export | --model flow --format dot | are for lp and mps",
        "export | --cuts | --cuts is for bmr"
      })
  void aWrongChoiceIsRefused(String command, String options, String message) {
    Cli.line(command + " " + CASE + " " + options).exits(2).says(message);
  }

  @Test
  void aPlugInIsSolvedAndExportedOnItsOwnWord() {
    Cli run = Cli.line("solve " + CASE + " --model tight-flow --json --plugin {}", jar);
    assertEquals(19814, run.exits(0).says("own claim").json().get("objective").getAsLong());
    String table = Cli.line("solve " + CASE + " --model tight-flow --plugin {}", jar).out();
    assertTrue(table.contains("optimal (the plug-in's own claim)"), table);
    String lp = Cli.line("export " + CASE + " --model tight-flow --plugin {}", jar).exits(0).out();
    assertTrue(lp.contains("reach_0"), lp);
    String crash = Cli.line("export " + CASE + " --model Broken --plugin {}", jar).exits(4).err();
    assertTrue(crash.matches("(?s).*Stopped: [^\n]*boom. at Broken.write.*"), crash);

    ModelResult own =
        Formulations.named(Catalogue.standard().withPlugin(jar), "tight-flow")
            .build(Graphs.read(Path.of(GRAPH)), Problem.msr(32365))
            .solve(Limits.seconds(60));
    assertEquals(ModelResult.Claim.OPTIMAL_FOR_MODEL, own.claim());
    assertNull(own.result().lowerBound());
  }

  @Test
  void aPlugInIsRelaxedAndItsGapIsSearched() {
    Path witness = folder.resolve("gap.csv");
    Cli found =
        Cli.line(
            "adversary --gap-of tight-flow --problem bsr --versions 3 --max-cost 20 --evaluations 200 --target 1.2 --json --plugin {} --out {}",
            jar,
            witness);
    Cli relaxed = Cli.line("relax {} --model tight-flow --json --plugin {}", witness, jar);
    assertEquals(found.exits(0).json().get("value"), relaxed.exits(0).json().get("value"));
    Cli.line("verify {} --plugin {}", witness, jar).exits(0);
    Cli.line("verify {}", witness).exits(1).says("needs --plugin");
  }

  private static Cli audit(String model, String options) {
    return Cli.line(
        "audit --algorithms {} --versions 5 --max-cost 20 --threads 1 --plugin {} --out {} "
            + options,
        "mip-" + model,
        jar,
        folder.resolve(model));
  }

  @Test
  void auditPassesARightFormulation() {
    assertTrue(audit("tight-flow", "--problem bsr --instances 9").exits(0).out().contains("exact"));
  }

  @ParameterizedTest
  @CsvSource({"Narrow, bsr, but there is a plan of", "Cyclic, bmr, form a cycle"})
  void auditShrinksTheFaultOfAWrongOne(String model, String problem, String fault)
      throws IOException {
    audit(model, "--instances 300 --problem " + problem).exits(1).says(fault);
    try (Stream<Path> files = Files.list(folder.resolve(model))) {
      Path witness =
          files.filter(file -> file.toString().endsWith(".csv")).sorted().findFirst().orElseThrow();
      assertTrue(Graphs.read(witness).versions() <= 3, Files.readString(witness));
    }
  }

  @Test
  void onlyANamedModelIsExportedWithoutCuts() {
    String export = "export " + GRAPH + " --problem bmr --budget 500";
    String chosen = Cli.line(export).exits(0).out();
    assertTrue(chosen.contains(" cut_"));
    assertFalse(Cli.line(export + " --model layered").exits(0).out().contains(" cut_"));
    assertEquals(chosen, Cli.line(export + " --model layered --cuts").out());
  }

  @Test
  void theListOfAlgorithmsHasEveryModel() {
    String json = Cli.run("algorithms", "--json").exits(0).out();
    Formulations.all(Catalogue.standard())
        .forEach(model -> assertTrue(json.contains('"' + model.name() + '"'), model.name()));
  }
}
