package org.deltaplan.algorithm.external;

import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServingSolverTest {
  private static final VersionGraph GRAPH = Graphs.parse("0 1 100 0\n");
  private static final Limits PATIENT = Limits.seconds(60);

  @TempDir Path folder;

  private ServingSolver script(String body) throws IOException {
    Programs.assumeInstalled("sh");
    Path file =
        Files.writeString(folder.resolve("mine.sh"), "cd \"${0%/*}\"; echo $$ >> starts\n" + body);
    return (ServingSolver) Solvers.named("serve:sh '" + file + "'");
  }

  /** A program that stores the one version whole, but does something else at a budget of 666. */
  private ServingSolver misbehaving(String fault) throws IOException {
    return script(
        """
        read greeting; echo ready
        while read first; do
          read problem budget rest; read counts; read version
          if [ $budget = 666 ]; then FAULT; else printf '# fine\\r\\n1 0\\r\\n'; fi
          printf 'end\\r\\n'
        done
        """
            .replace("FAULT", fault));
  }

  private List<String> starts() throws IOException {
    return Files.readAllLines(folder.resolve("starts"));
  }

  /** The search of a large graph runs on a thread of its own. */
  @Test
  void answersALargeGraph() throws IOException {
    VersionGraph.Builder graph = VersionGraph.builder();
    IntStream.range(0, 1000).forEach(v -> graph.version("v" + v, 3, 0, 1));
    try (ServingSolver solver =
        script(
            """
            read greeting; echo ready
            read first; read problem; read versions deltas
            v=0
            while [ $v -lt $versions ]; do read version; v=$((v + 1)); echo $v 0; done
            echo end; read rest
            """)) {
      assertEquals(3000, solver.solve(graph.build(), Problem.bmr(0), PATIENT).objective());
    }
  }

  @Test
  void oneProcessAnswersEveryInstance() throws IOException {
    try (ServingSolver solver = misbehaving("echo none")) {
      for (int budget = 650; budget < 700; budget++) {
        assertEquals(budget != 666, solver.solve(GRAPH, Problem.msr(budget), PATIENT).hasPlan());
      }
    }
    assertEquals(1, starts().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo oops >&2; exit 3 | CRASHED | code 3: oops",
        "sleep 5 & exit 4 | CRASHED | code 4",
        "echo 1 0; exit 0 | CRASHED | code 0",
        "cat /dev/zero | CRASHED | printed more than",
        "echo 1 1 | INVALID | 1",
        "touch hung; sleep 600 | TIMEOUT | interrupted"
      })
  void aFaultIsOneInstancesResultAndTheProgramStartsAgain(String body, Fault fault, String message)
      throws Exception {
    try (ServingSolver solver = misbehaving(body)) {
      Limits limits = PATIENT.unwatched().withCancel(() -> Files.exists(folder.resolve("hung")));
      Result failed = solver.solve(GRAPH, Problem.msr(666), limits);
      assertEquals(fault, failed.fault());
      assertTrue(failed.message().contains(message), failed.message());
      assertEquals(Status.FEASIBLE, solver.solve(GRAPH, Problem.msr(100), PATIENT).status());
    }
    assertEquals(2, starts().size());
    for (String pid : starts()) {
      for (ProcessHandle process : ProcessHandle.of(Long.parseLong(pid)).stream().toList()) {
        assertFalse(process.onExit().get(60, TimeUnit.SECONDS).isAlive());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serve:", "exec:"})
  void whatAProgramPrintsIsShownAsText(String prefix) throws IOException {
    Programs.assumeInstalled("sh");
    Path file =
        Files.writeString(
            folder.resolve("loud.sh"), "printf 'one\\n\\033[2Jtwo\\nthree' >&2; exit 3");
    Cli.line(
            "solve instances/branches.csv --problem msr --budget 2x --algorithm {}",
            prefix + "sh '" + file + "'")
        .exits(4)
        .says("| loud.sh: one\n| loud.sh: \\x1b[2Jtwo\n| loud.sh: three\n")
        .says("code 3: three");
  }

  @Test
  void aProgramThatStopsReadingCannotHoldTheRun() throws IOException {
    VersionGraph large = Generators.generate("path", 10_000, 1);
    try (ServingSolver solver = script("echo ready; sleep 600")) {
      assertEquals(Fault.TIMEOUT, solver.solve(large, Problem.bmr(0), Limits.seconds(0.3)).fault());
    }
  }

  /** Each instance fits into the pipe, and two do not. */
  @Test
  void norCanOneThatAnswersWithoutReading() throws IOException {
    VersionGraph.Builder graph = VersionGraph.builder();
    IntStream.range(0, 4000).forEach(v -> graph.version("v" + v, 1_000_000));
    try (ServingSolver solver =
        script("read greeting; echo ready; read first; echo none; echo end; sleep 600")) {
      assertNull(solver.solve(graph.build(), Problem.bmr(0), PATIENT.unwatched()).fault());
      Result stuck = solver.solve(graph.build(), Problem.bmr(0), Limits.seconds(0.1).unwatched());
      assertEquals(Fault.TIMEOUT, stuck.fault());
    }
  }

  @Test
  void aFreshCopyHasAProcessOfItsOwn() throws IOException {
    try (ServingSolver solver = misbehaving("echo none");
        ServingSolver copy = (ServingSolver) solver.fresh().orElseThrow()) {
      for (ServingSolver each : List.of(solver, copy, solver, copy)) {
        assertTrue(each.solve(GRAPH, Problem.msr(100), PATIENT).hasPlan());
      }
    }
    assertEquals(2, starts().size());
  }

  @ParameterizedTest
  @CsvSource({"serve:,:", "serve:,echo ready; read greeting; read first", "exec:,:"})
  void anotherThreadCanCloseACopyThatIsStuck(String prefix, String before) throws Exception {
    String name = script(before + "; touch hung; sleep 600").name().replace("serve:", prefix);
    ProgramSolver copy = (ProgramSolver) Solvers.named(name).fresh().orElseThrow();
    CompletableFuture<Result> run =
        CompletableFuture.supplyAsync(
            () -> copy.solve(GRAPH, Problem.msr(100), Limits.seconds(600).unwatched()));
    while (!Files.exists(folder.resolve("hung")) && !run.isDone()) {
      Thread.sleep(10);
    }
    copy.close();
    assertTrue(run.get(60, TimeUnit.SECONDS).message().endsWith("interrupted."));
    for (ProcessHandle process :
        ProcessHandle.of(Long.parseLong(starts().get(0))).stream().toList()) {
      assertFalse(process.onExit().get(60, TimeUnit.SECONDS).isAlive());
    }
  }

  @Test
  void aProgramThatDoesNotKnowTheGreetingIsToldSo() throws IOException {
    try (ServingSolver solver = script("echo unknown protocol >&2; exit 1")) {
      String message = solver.solve(GRAPH, Problem.msr(100), PATIENT).message();
      assertTrue(message.contains("'ready'") && message.endsWith("unknown protocol"), message);
    }
    assertEquals(
        Fault.REFUSED,
        Solvers.named("serve:./nowhere").solve(GRAPH, Problem.msr(100), PATIENT).fault());
  }

  @Test
  void startUpIsNotInTheTime() throws IOException {
    try (ServingSolver solver =
        script("sleep 0.2; echo ready; read a; read b; echo 1 0; echo end; cat")) {
      long start = System.nanoTime();
      Result result = solver.solve(GRAPH, Problem.msr(100), PATIENT);
      // Holds on a machine of any speed: the start-up and the run do not overlap.
      assertTrue(result.hasPlan() && result.seconds() + 0.2 <= (System.nanoTime() - start) / 1e9);
    }
  }

  @Test
  void theExampleGivesTheSamePlansUnderBothPrefixes() {
    Programs.assumeInstalled("python3");
    String[] lines =
        Cli.run(
                "compare",
                "instances/branches.csv",
                "--problem=bmr",
                "--budget=500,2000",
                "--no-reference",
                "--labels=prim,PRIM",
                "--algorithms=serve:python3 examples/prim.py,exec:python3 examples/prim.py")
            .exits(0)
            .out()
            .replaceAll(" +[\\d.]+ s\\R", "\n")
            .split("\\R", -1);
    assertTrue(lines[1].contains("feasible"), lines[1]);
    assertEquals(lines[1], lines[2].replace("PRIM", "prim"));
    assertEquals(lines[3], lines[4].replace("PRIM", "prim"));
    assertEquals("The times of exec: programs include their start-up.", lines[5]);
  }
}
