package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.lab.experiment.SlurmCommands.Reply;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is asked of Slurm. .ci/slurm runs the same against a real cluster. */
class SlurmTest {
  @TempDir Path folder;
  private final List<List<String>> submitted = new ArrayList<>();
  private final List<List<String>> asked = new ArrayList<>();
  private String queue = "someone's-job RUNNING None|N/A\n";
  private List<String> options = List.of();
  private Map<String, String> environment = Map.of();
  private boolean waits;

  /** Answers in place of a healthy cluster, unless it gives null. */
  private Function<List<String>, Reply> trouble = command -> null;

  private Patience.Sleeper sleeper = millis -> {};

  private RunCounts submit(String config, int budgets) throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{instances: {generate: path, versions: 3}, problems: bmr, budgets: {from: 1, to: "
                + budgets
                + "}, algorithms: mp}");
    SlurmCommands.Commands cluster =
        command -> {
          (command.get(0).equals("sbatch") ? submitted : asked).add(command);
          String out =
              switch (command.get(0)) {
                case "scontrol" -> config;
                case "squeue" -> queue;
                default -> "Welcome!\n17;cluster\n";
              };
          return Objects.requireNonNullElse(trouble.apply(command), new Reply(0, out, ""));
        };
    Slurm.Request request =
        new Slurm.Request(new SbatchOptions(options, environment), 2, Integer.MAX_VALUE, waits);
    return new Experiment(spec, null, folder, warning -> {})
        .run(new Slurm(cluster, sleeper, request), false, List.of(), note -> {}, () -> false);
  }

  private String option(int job, String name) {
    return submitted.get(job).stream()
        .filter(word -> word.startsWith(name + "="))
        .map(word -> word.substring(name.length() + 1))
        .findFirst()
        .orElse("");
  }

  private Batch batch(int job) {
    return Batch.read(folder.resolve("slurm/" + option(job, "--job-name") + ".json"));
  }

  @ParameterizedTest
  @CsvSource({
    "MaxArraySize = 1001, 10",
    "MaxArraySize = 4, 4",
    "'MaxArraySize = 9 SchedulerParameters = a,max_array_tasks=3', 3"
  })
  void theArrayFitsTheClusterAndHoldsEachRunOnce(String config, int tasks) throws IOException {
    submit(config, 10);
    assertEquals("0-" + (tasks - 1) + "%2", option(0, "--array"));
    assertEquals(
        LongStream.rangeClosed(1, 10).boxed().toList(),
        IntStream.range(0, tasks)
            .boxed()
            .flatMap(task -> batch(0).share(task).stream())
            .map(run -> run.problem().budget())
            .sorted()
            .toList());
    assertTrue(
        Integer.parseInt(option(0, "--time")) > batch(0).share(0).size(), "a minute for each run");
    assertEquals(
        "", option(0, "--mem"), "a cluster that does not schedule memory may refuse --mem");
  }

  @Test
  void runsInTheQueueAreNotSubmittedAgain() throws IOException {
    submit("MaxArraySize = 9", 3);
    queue += option(0, "--job-name") + " PENDING Resources|N/A\n";
    submit("MaxArraySize = 9", 4);
    assertEquals(List.of(Problem.bmr(4)), batch(1).runs().stream().map(Run::problem).toList());
    queue = "";
    submit("MaxArraySize = 9", 4);
    assertEquals(4, batch(2).runs().size());
  }

  @Test
  void onlyTheRunsOfATaskThatEndedAreSubmittedAgain() throws IOException {
    submit("MaxArraySize = 2", 4);
    String name = option(0, "--job-name");
    queue = name + " RUNNING None|0\n" + name + " CANCELLED None|1\n";
    submit("MaxArraySize = 2", 4);
    assertEquals(batch(0).share(1), batch(1).runs());
  }

  @ParameterizedTest
  @CsvSource({"--qos=x, true", "--mem-per-cpu=2G, false", "--mem-per-g=1G, false"})
  void theUsersMemoryOptionWins(String given, boolean ours) throws IOException {
    options = List.of(given);
    submit("MaxArraySize = 9 SelectTypeParameters = CR_CPU_MEMORY", 1);
    assertEquals(ours, !option(0, "--mem").isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--clusters=far",
        "--cluster far",
        "-Mfar",
        "-M far",
        "SBATCH_CLUSTERS",
        "SLURM_CLUSTERS"
      })
  void aJobOnAnotherClusterIsFoundWithoutTheOption(String given) throws IOException {
    options = given.startsWith("-") ? List.of(given.split(" ")) : List.of();
    environment = Map.of(given, "far");
    submit("MaxArraySize = 9", 2);
    assertEquals("far", option(0, "--clusters"));
    options = List.of();
    environment = Map.of();
    Reply there =
        new Reply(0, "CLUSTER: far\n" + option(0, "--job-name") + " PENDING None|N/A\n", "");
    trouble = command -> command.contains("--clusters=far") ? there : null;
    submit("MaxArraySize = 9", 2);
    assertEquals(1, submitted.size());
    trouble = command -> null;
    submit("MaxArraySize = 9", 2);
    asked.clear();
    submit("MaxArraySize = 9", 2);
    assertTrue(asked.stream().noneMatch(command -> command.contains("--clusters=far")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSubmissionWithNoAnswerIsRepeatedOnlyIfItWasLost(boolean arrived) throws IOException {
    Reply away = new Reply(1, "", "error: Socket timed out on send/recv operation");
    trouble =
        command -> {
          if (arrived && asked.size() == 6) {
            queue = option(0, "--job-name") + " PENDING None|N/A\n";
          }
          return submitted.size() == 1 && asked.size() < 5 ? away : null;
        };
    submit("MaxArraySize = 9", 3);
    assertEquals(arrived ? 1 : 2, submitted.size());
    assertEquals(
        3, IntStream.range(0, submitted.size()).map(job -> batch(job).runs().size()).sum());
  }

  @Test
  void aControllerThatStaysAwayIsAnError() {
    trouble = command -> new Reply(1, "", "Unable to contact slurm controller (connect failure)");
    assertTrue(
        assertThrows(InputException.class, () -> submit("", 1))
            .getMessage()
            .contains("Unable to contact"));
    assertEquals(List.of(), submitted);
  }

  @ParameterizedTest
  @CsvSource({"COMPLETED, 0", "CANCELLED, 1"})
  void aResultThatShowsLateIsAwaitedUnlessItsTaskFailed(String state, int pending)
      throws IOException {
    waits = true;
    trouble =
        command ->
            submitted.isEmpty() || !command.get(0).equals("squeue")
                ? null
                : new Reply(0, option(0, "--job-name") + " " + state + " None|0\n", "");
    long[] slept = {0};
    sleeper =
        millis -> {
          slept[0] += millis;
          if (slept[0] == 60_000) {
            Run run = batch(0).runs().get(0);
            new ResultsFolder(folder).write(run, Worker.failure(run, 0, Fault.TIMEOUT, "late"));
          }
        };
    assertEquals(pending, submit("MaxArraySize = 9", 1).pending().size());
  }
}
