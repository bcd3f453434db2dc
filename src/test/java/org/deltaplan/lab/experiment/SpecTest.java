package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.Shared;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  private static final String GRAPH = "0 1 100 0\n0 2 110 0\n1 2 20 20\n";
  private static final String PLAIN =
      "instances: a.txt\nproblems: msr\nbudgets: 2x\nalgorithms: [lmg]\n";

  @TempDir Path folder;

  @BeforeEach
  void writeGraph() throws IOException {
    Files.writeString(folder.resolve("a.txt"), GRAPH);
  }

  private List<Run> runs(String spec) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.yaml"), spec);
    return new Experiment(file, null, folder.resolve("results"), warning -> fail(warning))
        .counts()
        .pending();
  }

  @Test
  void aListOfSettingsGivesARunForEachAndLeavesOtherRunsAlone() throws IOException {
    String start = "instances: a.txt\nproblems: msr\nbudgets: 2x\n";
    List<Run> runs =
        runs(
            start
                + "epsilon: [0.1, 0.5]\nalgorithms: [{name: lmg, epsilon: 0.2}, {name: dp-msr, label: d, seed: {from: 1, to: 2}}]");
    assertEquals(
        List.of(
            "lmg|1|0.2",
            "d seed=1 epsilon=0.1|1|0.1",
            "d seed=1 epsilon=0.5|1|0.5",
            "d seed=2 epsilon=0.1|2|0.1",
            "d seed=2 epsilon=0.5|2|0.5"),
        runs.stream()
            .map(run -> run.label() + "|" + run.settings().seed() + "|" + run.settings().epsilon())
            .toList());
    assertEquals(runs.get(0).id(), runs(start + "algorithms: lmg\nepsilon: [0.2]").get(0).id());
    assertEquals(8, runs(start + "time-limit: [1, 2min]").size());
    assertRefused(start + "epsilon: [0.1, 10%]", "spec.yaml:4: epsilon has the value 10% twice");
    assertRefused(start + "epsilon:\n- 0.1\n- much", "spec.yaml:6: epsilon");
    assertRefused(start + "seed: {from: 1, to: 2000}", "more than 1,000 choices");
  }

  @Test
  void aSpecNamesTheLibrarysCasesAndGraphs() throws IOException {
    assertEquals(
        List.of(
            "mp on mp-trap, bmr at 1",
            "lmg-all on lmg-trap, msr at 2,000,999",
            "mp on dp-bmr-trap, bmr at 7"),
        runs(
                """
            budgets: 7
            parts:
              - {cases: [mp-trap, lmg-trap], problems: bmr, algorithms: mp}
              - {cases: [mp-trap/bmr/1, lmg-trap], algorithms: lmg-all}
              - {instances: {library: dp-bmr-trap}, problems: bmr, algorithms: mp}
            """)
            .stream()
            .map(Run::toString)
            .toList());
    assertRefused(
        "cases:\n- quick\n- slow", "spec.yaml:3: the library has no set, graph or case 'slow'");
    assertRefused("cases: quick\nbudgets: 2x", "'budgets' belongs in another part");
    assertRefused("cases: mp-trap\nproblems: msr", "no such case of the problems [msr]");
  }

  private void assertRefused(String spec, String words) {
    String message = assertThrows(InputException.class, () -> runs(spec)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void jsonIsReadAsAnyProgramWritesIt() throws IOException {
    Path spec = Path.of("src/test/resources/cases/slash.json");
    Experiment experiment = new Experiment(spec, null, folder, warning -> fail(warning));
    assertEquals("\ud83d\ude00", experiment.title());
    assertEquals(1, experiment.counts().pending().size());
    String json =
        "{\n\t\"instances\":\t\"a.txt\",\n\t\"problems\":\"msr\",\"budgets\":[200],\n"
            + "\t\"algorithms\":[{\"name\":\"lmg\",\"label\":\"a\\\\/\\/\u0085\\\"b\"}]\n}";
    assertEquals("a\\//\u0085\"b", runs(json).get(0).label());
    String yaml =
        PLAIN.replace(
            "lmg", "{name: lmg, label: \"\ud83d\ude00\\/\\/\"}, {name: lmg, label: 'c\\/'}");
    assertEquals(List.of("\ud83d\ude00//", "c\\/"), runs(yaml).stream().map(Run::label).toList());
  }

  @Test
  void mergeKeysAreFollowed() throws IOException {
    Path spec = Path.of("src/test/resources/cases/merge.yaml");
    List<Run> runs =
        new Experiment(spec, null, folder, warning -> fail(warning)).counts().pending();
    assertEquals(List.of("dp-msr", "b", "dp-msr", "b"), runs.stream().map(Run::label).toList());
    assertEquals(runs.get(0).settings(), runs.get(1).settings());
    String algorithms =
        "&a {name: lmg, seed: 1, <<: *a}, &b {name: lmg-all, seed: 2, threads: 2}, {<<: [*a, *b], label: c}";
    Run merged = runs(PLAIN.replace("lmg", algorithms)).get(2);
    assertEquals(
        List.of("lmg", 1L, 2),
        List.of(merged.algorithm(), merged.settings().seed(), merged.settings().threads()));
  }

  @Test
  void expandsEveryCombination() throws IOException {
    List<Run> runs =
        runs(
            """
        instances:
          - a.txt
          - {generate: tree, versions: [4, 6], seeds: {from: 1, to: 3}}
        problems: [msr, bmr]
        budgets:
          msr: [1.5x, 1e12]
          bmr: {from: 0, to: 25, step: 10}
        algorithms: [lmg, mp, {name: auto, label: quick, time-limit: 2min, gap: 1%}]
        repetitions: 2
        seed: 7
        memory-limit: 1GiB
        """);
    assertEquals(7 * (2 + 3) * 2 * 2, runs.stream().map(Run::id).distinct().count());
    assertEquals(7, runs.stream().map(Run::sha256).distinct().count());
    List<Run> quick =
        runs.stream()
            .filter(
                run ->
                    run.instance().equals("a.txt")
                        && run.label().equals("quick")
                        && run.repetition() == 2)
            .toList();
    assertEquals(
        List.of(
            Problem.msr(180),
            Problem.msr(1_000_000_000_000L),
            Problem.bmr(0),
            Problem.bmr(10),
            Problem.bmr(20)),
        quick.stream().map(Run::problem).toList());
    assertEquals(
        new RunSettings(120, 1L << 30, 1, 8, null, 0.01, Limits.Backend.CP_SAT, false, 1),
        quick.get(0).settings());
    assertEquals("tree versions=6 seed=3", runs.get(runs.size() - 1).instance());
    assertFalse(Files.exists(folder.resolve("results")), "reading a spec writes nothing");
  }

  @Test
  void partsInheritFromTheTopAndShareEqualRuns() throws IOException {
    List<Run> runs =
        runs(PLAIN + "parts:\n  - title: one\n  - {budgets: [2x, 3x]}\n  - {time-limit: 5}\n");
    assertEquals(
        List.of("240 60.0", "360 60.0", "240 5.0"),
        runs.stream()
            .map(run -> run.problem().budget() + " " + run.settings().timeLimit())
            .toList());
  }

  @Test
  void patternsPassOverHiddenFilesAndResults() throws IOException {
    for (String name :
        List.of("deep/er/b.txt", "deep/.hidden.txt", "results/snapshots/c.txt", "odd[1].txt")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), GRAPH);
    }
    assertEquals(
        List.of("a.txt", "deep/er/b.txt", "odd[1].txt"),
        runs(PLAIN.replace("a.txt", "['**/*.txt', a.txt]")).stream().map(Run::instance).toList());
    assertEquals(
        List.of("odd[1].txt"),
        runs(PLAIN.replace("a.txt", "'odd[1].txt'")).stream().map(Run::instance).toList());
  }

  @Test
  void readsWhatIsPastedAndSavedOnWindows() throws IOException {
    List<Run> expected = runs(PLAIN);
    Path file =
        Files.writeString(
            folder.resolve("wide.yaml"),
            PLAIN.replace("\n", "\r\n").replace(" ", "\u00a0"),
            StandardCharsets.UTF_16);
    assertEquals(
        expected,
        new Experiment(file, null, folder.resolve("results"), warning -> {}).counts().pending());
  }

  /** Were this to change, every stored result would be orphaned. */
  @Test
  void aRunsIdIsFixedForEver() throws IOException {
    Run run = runs(PLAIN).get(0);
    assertEquals("810c528bbf67044dd5097f718bc9b3763cf07e94ec7a85e73e627479887834ee", run.sha256());
    assertEquals("7088ffae1bf41a7bd11f", run.id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      algorithms: [lmg] | algoritms: [lmg]               | :4: unknown key 'algoritms'. Did you mean 'algorithms'?
      [lmg]             | [{name: lmg, time_limit: 1}]   | :4: unknown key 'time_limit'. Did you mean 'time-limit'?
      a.txt             | {generate: tree, verzions: 3}  | :1: unknown key 'verzions'. Did you mean 'versions'?
      a.txt             | {generate: bush}               | :1: unknown family 'bush'
      a.txt             | {generate: tree, seeds: x}     | :1: seeds takes whole numbers
      a.txt             | *.txt                          | :1: a pattern that starts with * needs quotes
      a.txt             | '*.csv'                        | :1: no file matches '*.csv'
      a.txt             | []                             | :1: instances is empty
      budgets: 2x       | problems: bmr                  | :3: the key 'problems' is given twice
      budgets: 2x       | seed: 1                        | :1: the key 'budgets' is missing
      2x                | ``                             | :3: budgets has no value
      2x                | [1,000]                        | :3: budget '000': commas separate budgets
      2x                | {msr: 2x, bnr: 3}              | :3: unknown key 'bnr'
      2x                | lots                           | :3: budget 'lots' is not understood
      2x                | {from: 0, to: 1e9}             | :3: the range has more than
      msr               | [msr, bmr]                     | :2: none of the algorithms solves bmr
      [lmg]             | [lmg, mp]                      | :4: mp solves none of the problems
      [lmg]             | [lmg, lmg]                     | :4: lmg is listed twice
      [lmg]             | [lgm]                          | :4: unknown algorithm 'lgm'
      [lmg]             | [{name: lmg, memory-limit: 4}] | :4: memory-limit must be between 16MiB
      [lmg]             | [{name: lmg, time-limit: -1}]  | :4: time-limit '-1' is not understood
      [lmg]             | [lmg                           | :5: this is not valid YAML
      algorithms: [lmg] | format: 2                      | :4: the spec has format 2
      """)
  void namesTheLineAndTheCause(String right, String wrong, String message) {
    String said =
        assertThrows(InputException.class, () -> runs(PLAIN.replace(right, wrong))).getMessage();
    assertTrue(said.startsWith(folder.resolve("spec.yaml") + message), said);
  }

  @Test
  void thePapersSpecCoversItsGraphs() {
    Path graphs = Shared.file("version-graphs");
    Experiment paper =
        new Experiment(Path.of("instances/experiments/paper.yaml"), graphs, folder, warning -> {});
    assertEquals(
        List.of("MSR 5", "MSR 5", "MSR 3", "BMR 3", "BMR 2"),
        paper.studies().stream()
            .map(
                study ->
                    study.kind().name()
                        + " "
                        + study.cases().stream().map(Study.Case::instance).distinct().count())
            .toList());
  }
}
