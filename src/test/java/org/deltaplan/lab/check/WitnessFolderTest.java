package org.deltaplan.lab.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.Tampering;
import org.deltaplan.solve.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Witnesses of each kind, as the searches wrote them, and then with one thing changed. */
class WitnessFolderTest {
  private static final Path STORED = Path.of("src/test/resources/witnesses");
  private static final String NO_PLAN =
      "{plan: null, objective: null, lowerBound: null, storage: null, sumRetrieval: null,"
          + " maxRetrieval: null, status: 'unknown'}";

  @TempDir Path folder;

  /** Copies the files whose names start so. */
  private List<Path> copy(String... starts) throws IOException {
    try (Stream<Path> files = Files.list(STORED)) {
      List<Path> names =
          files
              .map(Path::getFileName)
              .filter(name -> Stream.of(starts).anyMatch(name.toString()::startsWith))
              .toList();
      for (Path name : names) {
        Files.copy(STORED.resolve(name), folder.resolve(name));
      }
      return names.stream().map(folder::resolve).toList();
    }
  }

  private List<String> failures() {
    return WitnessFolder.at(folder)
        .check(
            new WitnessCheck(
                GraphFile::read, GraphFile::problem, Proofs::check, Catalogue.standard()))
        .failures();
  }

  private void assertRefused(String change) {
    assertFalse(failures().isEmpty(), change);
  }

  private Cli verify() {
    return Cli.line("verify {}", folder);
  }

  private JsonObject row() {
    JsonObject json = Cli.line("verify {} --json", folder).exits(0).json();
    return json.getAsJsonArray("witnesses").get(0).getAsJsonObject();
  }

  private void edit(String name, String pattern, String replacement) throws IOException {
    Path file = folder.resolve(name);
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
  }

  @Test
  void everyKindIsConfirmedAndTheRestIsNamed() throws IOException {
    copy("");
    Files.writeString(folder.resolve("opt.log"), "notes\n");
    Cli run = Cli.line("verify {} --json", folder).exits(0);
    assertEquals(9, run.json().getAsJsonArray("witnesses").size());
    run.says("Not checked: that each result is the algorithm's own")
        .says("Not checked: 1 lower bound of dp-btw, which no proof shows.")
        .says("Not checked: the pictures, opt.log.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"opt", "against", "defect", "counterexample-lmg", "counterexample-serve"})
  void eachValueAndEachFileMatters(String witness) throws IOException {
    for (Path file : copy(witness)) {
      assertEquals(List.of(), failures());
      String name = file.getFileName().toString();
      // An optimum of 0 needs no proof.
      if (!(name.startsWith("counterexample") && name.endsWith(".gz"))) {
        Tampering.with(file, null, () -> assertRefused("without " + file));
      }
      Tampering.with(file, "junk\n", () -> assertRefused("junk in " + file));
      if (name.endsWith(".json")) {
        // Nothing follows from these, nor from the name that an optimum is stored under.
        boolean named = name.endsWith("algorithm.json") || witness.equals("against");
        Set<String> free = Set.of("planBy", "boundBy", "message", named ? "" : "algorithm");
        Tampering.eachValue(file, free, this::assertRefused);
      } else if (!name.endsWith(".gz")) {
        eachWord(file, "(?m)^# (?:problem|budget|objective|reference|algorithm|defect): (.*)");
        eachWord(file, "(?m)^# (?:objective|reference): \\d+ \\((.*)\\)");
        eachWord(file, "(?m)^# (?:violation|defect): .*?(\\d+)\\.$");
      }
    }
  }

  /** Puts a digit before each match's first group in turn. */
  private void eachWord(Path file, String pattern) {
    String text = TextFile.read(file);
    for (Matcher word = Pattern.compile(pattern).matcher(text); word.find(); ) {
      String changed = new StringBuilder(text).insert(word.start(1), '7').toString();
      Tampering.with(file, changed, () -> assertRefused(changed));
    }
  }

  @Test
  void aGrowthTableMustRestateItsWitnesses() throws IOException {
    List<Path> files = copy("growth", "versions");
    Path table = folder.resolve("growth.csv");
    String text = Files.readString(table);
    String row = "3,10,2.5,30,12,2,3,200,0,false,,";
    for (String other :
        List.of(
            "2,10,2.5,30,12,2,3,200,0,false,,",
            "3,9,2.5,30,12,2,3,200,0,false,,",
            "3,10,2.6,30,12,2,3,200,0,false,,",
            "3,10,,30,12,2,3,200,0,false,,",
            "3,10,2.5,31,12,2,3,200,0,false,,",
            "3,10,2.5,30,11,2,3,200,0,false,,",
            "3,10,2.5,30,12,3,3,200,0,false,,",
            "3,10,2.5,30,12,2,2,200,0,false,,",
            "3,10,2.5,30,12,2,3,200,0,false,crashed,",
            row + "../")) {
      Tampering.with(
          table, text.replace(row, other), () -> verify().exits(1).says("growth.csv:2: "));
    }
    for (Path file : files) {
      if (file.getFileName().toString().startsWith("versions-4")) {
        Files.delete(file);
      }
    }
    verify().exits(1).says("incomplete: there is no versions-4-cost-10.csv and no");
  }

  @Test
  void incompleteWitnessesAreNamed() throws IOException {
    copy("opt", "against", "defect");
    for (String name :
        List.of(
            "opt-reference.json",
            "defect.csv",
            "against-algorithm.json",
            "against-reference.json")) {
      Files.delete(folder.resolve(name));
    }
    verify()
        .exits(1)
        .says("opt.csv: the witness is incomplete: there is no opt-reference.json.")
        .says("defect.csv: the witness is incomplete: there is no defect.csv.")
        .says("no against-algorithm.json and no against-reference.json.");
    Cli.line("verify {}", folder.resolve("opt.csv")).exits(1).says("incomplete");
  }

  @Test
  void aReferenceNeedsAPlanWithinTheBudget() throws IOException {
    copy("relaxed-rival");
    assertEquals("relaxed", row().get("status").getAsString());
    assertTrue(row().get("ratio").isJsonNull());
    edit("relaxed-rival.csv", "(?m)^# deltaplan.*\n", "");
    verify().exits(1).says("the reference's plan is over the budget.");
    Path reference = folder.resolve("relaxed-rival-reference.json");
    Tampering.set(reference, "{status: 'feasible', slack: 0}");
    verify().exits(1).says("which is 1 over the budget of 1.");

    edit("relaxed-rival.csv", "(?m)^# (objective|reference).*\n", "");
    Tampering.set(reference, NO_PLAN);
    Tampering.set(folder.resolve("relaxed-rival-algorithm.json"), NO_PLAN);
    verify().exits(1).says("the reference has no plan.");
  }

  @Test
  void aRelaxedPlanOfTheAlgorithmIsMarked() throws IOException {
    copy("relaxed-rival");
    Path own = folder.resolve("relaxed-rival-algorithm.json");
    Path reference = folder.resolve("relaxed-rival-reference.json");
    String relaxed = Files.readString(reference);
    Files.writeString(reference, Files.readString(own));
    Files.writeString(own, relaxed);
    edit("relaxed-rival.csv", "(?m)^# (objective|reference).*\n", "");
    assertTrue(row().get("relaxed").getAsBoolean());
    assertTrue(verify().says("that the slack").out().contains("dp-btw (over the budget)"));
    Tampering.set(own, "{slack: 0.5}");
    verify().exits(1).says("over the budget of 1.");
  }

  @Test
  void aBetterPlanGivesARatioOfAtLeastSoMuch() throws IOException {
    copy("opt");
    assertFalse(row().get("atLeast").getAsBoolean());
    Files.delete(folder.resolve("opt-proof.gz"));
    Tampering.set(
        folder.resolve("opt-reference.json"),
        "{algorithm: 'best known', status: 'feasible', lowerBound: null}");
    verify().exits(1).says("'reference: 1 (the optimum)', but the reference is feasible.");
    edit("opt.csv", "the optimum", "the best known");
    assertTrue(row().get("atLeast").getAsBoolean());
    assertTrue(verify().out().contains("at least 1,000,000.000"));
  }

  @Test
  void aReferenceOfZeroGivesAnUnboundedRatio() throws IOException {
    copy("counterexample-lmg");
    assertTrue(row().get("unbounded").getAsBoolean());
    assertTrue(row().get("ratio").isJsonNull());
    assertTrue(verify().out().contains("unbounded"));
  }

  @Test
  void aHeuristicHasNoBound() throws IOException {
    copy("against");
    Tampering.set(folder.resolve("against-reference.json"), "{lowerBound: 1, status: 'optimal'}");
    verify().exits(1).says("it states a bound of 1, but lmg-all gives no bound here.");
  }
}
