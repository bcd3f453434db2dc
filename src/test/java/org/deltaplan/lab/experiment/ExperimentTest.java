package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.cli.Main;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Fault;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real worker processes, with faults planted by shell scripts. */
@EnabledOnOs(OS.LINUX)
class ExperimentTest {
  private static final String GRAPH = "0 1 100 0\n0 2 110 0\n1 2 20 20\n";

  @TempDir Path folder;
  private Path spec;
  private Path results;

  private void spec(String algorithms) throws IOException {
    Files.writeString(folder.resolve("a.txt"), GRAPH);
    spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "instances: '*.txt'\nproblems: msr\nbudgets: 150\nalgorithms: " + algorithms);
    results = folder.resolve("results");
  }

  private Cli experiment(String command, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of("experiment", command, spec, "--dir", results, "--json"), Stream.of(more))
            .toArray());
  }

  private static String counts(Cli cli) {
    return Stream.of("done", "failed", "pending")
        .map(key -> cli.json().get(key).toString())
        .collect(Collectors.joining(" "));
  }

  private Experiment open() {
    return new Experiment(spec, null, results, warning -> {});
  }

  private Path file(int index) {
    return new ResultsFolder(results)
        .file(open().studies().get(0).cases().get(0).runs().get(index));
  }

  @Test
  void everyFaultIsThatRunsOutcomeAndTheRestGoOn() throws IOException {
    spec(
        """

          - {label: native, name: "exec:sh -c 'read first && kill -SEGV $PPID && sleep 60'"}
          - {label: killed, name: "exec:sh -c 'kill -KILL $PPID'"}
          - {label: slow, name: "exec:sleep 600", time-limit: 0.2}
          - {label: greedy, name: "exec:sh -c 'read first && { head -c 400000000 /dev/zero; sleep 60; } | tail'", memory-limit: 16MiB}
          - {label: wrong, name: "exec:printf '1 0\\\\n2 0\\\\n'"}
          - lmg
        """);
    Cli run = experiment("run", "--jobs", 2).exits(1);
    Map<String, String> faults = new HashMap<>();
    run.json()
        .getAsJsonArray("failures")
        .forEach(
            failure ->
                faults.put(
                    failure.getAsJsonObject().get("label").getAsString(),
                    failure.getAsJsonObject().get("fault").getAsString()));
    assertEquals(
        Map.of(
            "native", "crashed", "killed", "crashed", "slow", "timeout", "greedy", "memory",
            "wrong", "invalid"),
        faults);
    assertTrue(run.out().contains("SIGSEGV") && run.out().contains("over the budget"), run.out());
    assertEquals("1 5 0", counts(experiment("run").says("0 of 6 runs to make")));
    experiment("report").exits(1);
    assertTrue(Files.readString(results.resolve("report.html")).contains("SIGSEGV"));
  }

  @Test
  void aHeapThatRunsOutAndAWorkerThatHangsAreRecorded() throws IOException, InterruptedException {
    spec(
        "[{name: \"exec:sh -c 'kill -STOP $PPID'\", time-limit: 1}, {name: lmg, memory-limit: 16MiB}]");
    Graphs.write(
        Generators.generate("path", Map.of("versions", "100000"), 1), folder.resolve("b.txt"));
    List<Outcome> outcomes = new ArrayList<>();
    open()
        .run(
            (pending, experiment, notes, cancelled) -> {
              for (int index : new int[] {0, 3}) {
                outcomes.add(
                    new Supervisor(new ResultsFolder(results), folder, 0.5)
                        .run(pending.get(index), cancelled)
                        .orElseThrow());
              }
            },
            false,
            List.of(),
            note -> {},
            () -> false);
    assertEquals(
        List.of(
            "it did not stop at its time limit, and was killed.",
            "it needed more than its memory-limit of 16 MiB."),
        outcomes.stream().map(outcome -> outcome.result().message()).toList());
  }

  @Test
  void afterKillNineOnlyWhatIsMissingIsRun() throws IOException, InterruptedException {
    spec("[lmg, 'exec:sh gate.sh', lmg-all]");
    Files.writeString(
        folder.resolve("gate.sh"),
        "read first || exit; touch reached; until [ -e open ]; do sleep 0.1; done; echo 1 0; echo 2 1");
    Process first =
        new ProcessBuilder(
                JavaCommand.of(
                    Main.class,
                    List.of(),
                    "experiment",
                    "run",
                    spec.toString(),
                    "--dir",
                    results.toString()))
            .start();
    List<ProcessHandle> family;
    try {
      while (!Files.exists(folder.resolve("reached"))) {
        assertFalse(first.waitFor(20, TimeUnit.MILLISECONDS), "it ended early");
      }
      experiment("run").exits(2).says("another 'experiment run' is at work");
      family = first.descendants().toList();
    } finally {
      first.destroyForcibly().waitFor();
    }
    for (int tries = 0;
        family.stream().anyMatch(process -> process.info().command().isPresent());
        tries++) {
      assertTrue(tries < 1200, "the worker outlived its supervisor");
      Thread.sleep(50);
    }
    assertEquals("1 0 2", counts(experiment("status")));
    String kept = Files.readString(file(0));
    Files.createFile(folder.resolve("open"));
    assertEquals("3 0 0", counts(experiment("run").exits(0).says("2 of 3 runs to make")));
    assertEquals(kept, Files.readString(file(0)));
  }

  @Test
  void aResultIsCompleteAndIsRunAgainOnlyForAReason() throws IOException {
    spec("[lmg]");
    experiment("report").exits(2).says("no results");
    experiment("run").exits(0);
    JsonObject stored = Json.read(file(0)).getAsJsonObject();
    assertEquals(20, stored.get("objective").getAsLong());
    assertTrue(stored.keySet().containsAll(List.of("format", "seed", "build", "machine")));
    assertEquals(
        GRAPH,
        Files.readString(new ResultsFolder(results).graph(stored.get("sha256").getAsString())));
    Cli.line("verify {} {} --problem msr --budget 150", folder.resolve("a.txt"), file(0)).exits(0);

    String text = Files.readString(file(0));
    Files.writeString(file(0), text.replace("\"sumRetrieval\":20", "\"sumRetrieval\":2"));
    assertTrue(experiment("report").exits(1).out().contains("the stored result fails its check"));
    Files.writeString(file(0), text.replace("\"format\":1", "\"format\":2"));
    experiment("run").exits(2).says("has format 2");
    Files.writeString(file(0), text.substring(0, 50));
    assertEquals("0 0 1", counts(experiment("status").says("is damaged")));
    Files.writeString(file(0), text);

    Files.writeString(folder.resolve("a.txt"), GRAPH.replace("20 20", "20 30"));
    experiment("run").exits(0).says("1 of 1 runs to make");
    assertEquals(30, open().counts().done().get(0).result().objective());
  }

  @Test
  void retryAndRedoChooseWhatToMakeAgain() throws IOException {
    spec("[lmg, mip]");
    List<String> asked = new ArrayList<>();
    Experiment.Venue venue =
        (pending, experiment, notes, cancelled) -> {
          for (Run run : pending) {
            asked.add(run.label());
            new ResultsFolder(results)
                .write(
                    run,
                    run.label().equals("mip")
                        ? Worker.failure(run, 0, Fault.CRASHED, "planted")
                        : Plans.toJson(
                            Graphs.parse(GRAPH),
                            Solvers.named("lmg")
                                .solve(Graphs.parse(GRAPH), run.problem(), Limits.seconds(60))));
          }
        };
    open().run(venue, false, List.of(), note -> {}, () -> false);
    open().run(venue, true, List.of(), note -> {}, () -> false);
    open().run(venue, false, List.of("lmg"), note -> {}, () -> false);
    assertEquals(List.of("lmg", "mip", "mip", "lmg"), asked);
    experiment("run", "--redo", "lgm").exits(2).says("no algorithm labelled 'lgm'");
  }

  @Test
  void anInterruptedRunStaysPending() throws IOException {
    spec("[\"exec:sh -c 'touch reached; sleep 60'\", lmg]");
    assertEquals(
        2,
        open()
            .run(
                new LocalRunner(1),
                false,
                List.of(),
                note -> {},
                () -> Files.exists(folder.resolve("reached")))
            .pending()
            .size());
  }
}
