package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.deltaplan.Programs;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.io.GraphFile;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code adversary --gap-of}, and {@code verify} on what it saves. */
class GapCommandsTest {
  @TempDir Path folder;

  private Path witness() {
    return folder.resolve("w.csv");
  }

  private Cli search(String subject, String options) {
    return Cli.line(
        "adversary --gap-of {} --versions 4 --max-cost 30 --json --out {} " + options,
        subject,
        witness());
  }

  private long optimum() {
    GraphFile file = GraphFile.read(witness());
    return BruteForce.optimum(file.graph().network(), file.problem()).orElseThrow();
  }

  private void refuses(String name, String regex, String replacement, String message)
      throws IOException {
    Path file = folder.resolve(name);
    String text = Files.readString(file);
    assertNotEquals(text, text.replaceFirst(regex, replacement));
    Files.writeString(file, text.replaceFirst(regex, replacement));
    Cli.run("verify", witness()).exits(1).says(message);
    Files.writeString(file, text);
  }

  @Test
  void aModelsGapIsTheOptimumOverItsValueAndIsCheckedAgain() throws IOException {
    JsonObject found = search("flow", "--problem bsr --evaluations 600 --target 3").exits(0).json();
    double value =
        Cli.line("relax {} --model flow --json", witness()).json().get("value").getAsDouble();
    double ratio = found.get("ratio").getAsDouble();
    assertTrue(ratio >= 3);
    assertEquals((double) optimum() / value, ratio, 1e-9);
    assertTrue(found.get("witness").toString().contains("\"share\":0."));
    assertTrue(Files.readString(folder.resolve("w-plans.svg")).contains("flow, relaxed"));
    JsonObject checked = Cli.line("verify {} --json", witness()).exits(0).json();
    assertEquals(
        found.get("fraction"),
        checked.getAsJsonArray("witnesses").get(0).getAsJsonObject().get("fraction"));

    // A change that no double could show.
    refuses(
        "w-algorithm.json",
        "(\"x_\\d_\\d\":\"\\d+)/(\\d+)",
        "$1\\00000000000000000001/$2\\00000000000000000000",
        "is broken");
    refuses("w-algorithm.json", "\"fraction\":\"", "$01", "\"fraction\" is");
    refuses("w-algorithm.json", "\"variables\":\\{", "$0\"z\":\"1\",", "no variable z");
    refuses("w.csv", "gap: ", "$01", "the header says 'gap: 1");
    refuses("w.csv", "optimum: ", "$01", "the header says 'optimum: 1");
    Files.delete(folder.resolve("w-proof.gz"));
    Cli.run("verify", witness()).exits(1).says("a gap needs the optimum");
  }

  @Test
  void aValueOfZeroIsAnUnboundedGap() {
    JsonObject found = search("paper", "--problem msr --evaluations 600").exits(0).json();
    assertTrue(found.get("unbounded").getAsBoolean() && optimum() > 0);
    assertEquals("0", found.get("value").toString());
  }

  @Test
  void aProgramsBoundHasAGapOrIsRefuted() throws IOException {
    Programs.assumeInstalled("python3");
    String options = "--problem bmr --evaluations 500 --target 2 --threads 1";
    JsonObject found = search("serve:python3 examples/bound.py", options).exits(0).json();
    assertTrue(found.get("ratio").getAsDouble() >= 2);
    assertEquals(
        (double) optimum() / found.get("value").getAsDouble(),
        found.get("ratio").getAsDouble(),
        1e-9);
    Cli.run("verify", witness()).exits(0);
    refuses("w-algorithm.json", "\"claimedBound\":", "$099", "one above the optimum");

    Cli audit =
        Cli.line(
            "audit --algorithms {} --instances 20 --threads 1 --json",
            "serve:python3 examples/bound.py");
    assertTrue(audit.exits(0).out().contains("\"verdict\":\"passed\""), audit::toString);

    Path wrong = folder.resolve("wrong.py");
    Files.writeString(
        wrong,
        Files.readString(Path.of("examples/bound.py"))
            .replace("<= budget", "< budget or not _source"));
    String program = "serve:python3 '" + wrong + "'";
    search(program, "--problem bmr --evaluations 500 --threads 1")
        .exits(1)
        .says("but there is a plan of " + optimum());
    Cli.run("verify", witness()).exits(0);
    Cli.line(
            "audit --algorithms {} --instances 300 --threads 1 --out {}",
            program,
            folder.resolve("audit"))
        .exits(1);
  }

  @Test
  void optionsThatDoNotFitAreRefused() {
    search("flwo", "--problem msr").exits(2).says("unknown model 'flwo'");
    search("flow", "--problem msr --algorithm lmg").exits(2).says("not both");
    search("flow", "--problem msr --against lmg").exits(2).says("a gap is to the optimum");
    search("flow", "--problem msr --overspend 2").exits(2).says("no overspending");
  }

  @Test
  void theDocsHaveAWitnessForEachModelAndProblem() throws IOException {
    List<JsonObject> witnesses =
        Cli.line("verify docs/gaps --json")
            .exits(0)
            .json()
            .getAsJsonArray("witnesses")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    Set<String> wanted =
        Formulations.all(Catalogue.standard()).stream()
            .flatMap(model -> model.problems().stream().map(kind -> model.model() + " " + kind))
            .collect(Collectors.toSet());
    assertEquals(
        wanted,
        witnesses.stream()
            .map(row -> row.get("gapOf").getAsString() + " " + row.get("problem").getAsString())
            .collect(Collectors.toSet()));
    String page = Files.readString(Path.of("docs/gaps.md"));
    for (JsonObject row : witnesses) {
      String gap =
          row.get("unbounded").getAsBoolean()
              ? "unbounded"
              : String.format(
                  Locale.ROOT,
                  "%,.3f",
                  row.get("ratio").getAsBigDecimal().setScale(3, RoundingMode.DOWN));
      String start =
          "| `%s` | %s | %s |"
              .formatted(
                  row.get("gapOf").getAsString(),
                  row.get("problem").getAsString().toUpperCase(Locale.ROOT),
                  gap);
      assertTrue(page.contains(start), start);
    }
  }
}
