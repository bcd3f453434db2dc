package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A file that an option only implies replaces nothing of the user's, and costs no result. */
@DisabledOnOs(OS.WINDOWS)
class SideFilesTest {
  private static final String TRAP = "instances/lmg-trap.txt";
  private static final String MINE = "A year of work.\n";
  private static final String REFUSAL = "is not from an earlier run";

  @TempDir Path folder;

  private static List<Path> filesIn(Path root, int depth) throws IOException {
    try (Stream<Path> files = Files.walk(root, depth)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Each may be written again, but not once the user has put another in its place. */
  private static void assertGuarded(List<Path> files) throws IOException {
    for (Path file : files) {
      byte[] written = Files.readAllBytes(file);
      try (FileGuard guard = FileGuard.open(warning -> {})) {
        AtomicFile.requireWritable(file);
        Files.writeString(file, MINE);
        assertThrows(InputException.class, () -> AtomicFile.requireWritable(file), file::toString);
        assertEquals(List.of(), guard.failures());
      }
      Files.write(file, written);
    }
  }

  private static void assertGuardedBut(Path root, int depth, String named, int least)
      throws IOException {
    List<Path> files = filesIn(root, depth).stream().filter(f -> !f.endsWith(named)).toList();
    assertTrue(files.size() >= least, files::toString);
    assertGuarded(files);
  }

  @Test
  void aReportReplacesItsOwnFilesAlone() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{instances: '%s', problems: msr, budgets: 2x, algorithms: lmg}"
                .formatted(Path.of(TRAP).toAbsolutePath()));
    Path results = folder.resolve("results");
    Cli.line("experiment run {} --dir {}", spec, results).exits(0);
    Path out = Files.createDirectory(folder.resolve("out"));
    Path page = out.resolve("paper.html");
    String report = "experiment report {} --dir {} --out {}";

    Path paper = Files.writeString(out.resolve("paper.tex"), MINE);
    Cli.line(report, spec, results, page).exits(2).says("paper.tex").says(REFUSAL);
    assertEquals(List.of(paper), filesIn(out, 2));
    assertEquals(MINE, Files.readString(paper));

    Cli.line("export {} --out {}", TRAP, paper).exits(0);
    Cli.line(report, spec, results, page).exits(2).says(REFUSAL);

    Files.delete(paper);
    Files.writeString(page, MINE);
    Cli.line(report, spec, results, page).exits(0);
    Cli.line(report, spec, results, page).exits(0);
    assertGuardedBut(out, 2, "paper.html", 8);

    Files.delete(page);
    Path figure = Files.writeString(filesIn(out.resolve("paper-figures"), 1).get(0), MINE);
    Cli.line(report, spec, results, page).exits(2).says(figure.toString());
    assertFalse(Files.exists(page));
    Cli.line(report + " --no-figures", spec, results, page).exits(0);
    assertEquals(MINE, Files.readString(figure));

    Files.writeString(paper, Files.readString(paper) + "\\begin{document}" + MINE);
    Cli.line(report + " --no-figures", spec, results, page).exits(2).says(REFUSAL);
  }

  @Test
  void aBenchmarkIsRefusedBeforeItRuns() throws IOException {
    String run = "benchmark run --set mp-trap --algorithms mp --dir {}";
    for (String name :
        List.of("report.html", "report.tex", "report-scores.csv", "benchmark-spec.json")) {
      Path mine = Files.writeString(folder.resolve(name), MINE);
      Cli.line(run, folder).exits(2).says(name).says(REFUSAL);
      assertEquals(List.of(mine), filesIn(folder, 3));
      Files.delete(mine);
    }
    Cli.line(run, folder).exits(0);
    Cli.line(run, folder).exits(0);
    assertGuardedBut(folder, 1, "lock", 8);
  }

  @Test
  void aWitnessReplacesItsOwnFilesAlone() throws IOException {
    String search =
        "adversary --algorithm mp --problem bmr --versions 3 --evaluations 200 --proofs --out {}";
    Path graph = folder.resolve("w.txt");
    Cli.line(search, graph).exits(0);
    Cli.line(search, graph).exits(0);
    assertGuardedBut(folder, 1, "w.txt", 6);

    Cli.line("solve {} --out {}", TRAP, folder.resolve("v-reference.json")).exits(0);
    Cli.line(search, folder.resolve("v.txt")).exits(2).says(REFUSAL);
    assertFalse(Files.exists(folder.resolve("v.txt")));
  }

  @Test
  void aGrowthReplacesItsOwnFilesAlone() throws IOException {
    String growth =
        "growth --algorithm mp --problem bmr --versions 3 --max-cost 10 --evaluations 200 --out {}";
    Cli.line(growth, folder).exits(0);
    Cli.line(growth, folder).exits(0);
    assertGuardedBut(folder, 1, "none", 13);
  }

  @Test
  void theSideFilesOfAReleaseMayBeWrittenAgain() throws IOException {
    for (Path file : filesIn(Path.of("src/test/resources/release-1ee6377/witnesses"), 1)) {
      if (!file.endsWith("counterexample-lmg-msr.csv")) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    assertGuardedBut(folder, 1, "worst.txt", 20);
  }

  @Test
  void aFolderOfProofsIsRefusedBeforeTheRun() throws IOException {
    String frontier = "frontier {} --proofs {}";
    Cli.line(frontier, TRAP, folder).exits(0);
    Cli.line(frontier, TRAP, folder).exits(0);
    assertGuardedBut(folder, 1, "none", 2);

    Path mine = Files.writeString(folder.resolve("msr-2000999.proof.gz"), MINE);
    assertEquals("", Cli.line(frontier, TRAP, folder).exits(2).says(REFUSAL).out());
    assertEquals("", Cli.line("compare {} --proofs {}", TRAP, folder).exits(2).says(REFUSAL).out());
    Cli.line(frontier + " --up-to 2000998", TRAP, folder).exits(0);
    assertEquals(MINE, Files.readString(mine));
  }

  @Test
  void aFileThatAppearsDuringTheRunStaysAndCostsNoResult() throws IOException {
    Path proofs = folder.resolve("proofs");
    Path proof = proofs.resolve("msr-2000999.proof.gz");
    Path program =
        Files.writeString(folder.resolve("late.sh"), "echo mine >" + proof + "; echo none\n");
    Cli late =
        Cli.line(
                "compare {} --algorithms {} --proofs {} --json",
                TRAP,
                "exec:sh " + program + ",auto",
                proofs)
            .exits(2)
            .says("This run's is in " + proof + ".new.");
    assertEquals(2, late.json().getAsJsonArray("results").size());
    assertEquals("mine\n", Files.readString(proof));
    Cli.line("verify {} --proof {}", TRAP, proof + ".new").exits(0);
  }

  @Test
  void aModuleThatAProgramImportsIsAnInput() throws IOException {
    Path program = Files.writeString(folder.resolve("mine.py"), "from parts import greedy\n");
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.writeString(parts.resolve("greedy.py"), "from . import heap\n");
    Path heap = Files.writeString(parts.resolve("heap.py"), MINE);
    Cli.line("solve {} --algorithm {} --out {}", TRAP, "serve:python3 " + program, heap)
        .exits(2)
        .says("this is the input of --algorithm");
    assertEquals(MINE, Files.readString(heap));
  }
}
