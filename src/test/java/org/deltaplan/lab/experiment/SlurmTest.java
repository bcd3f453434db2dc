package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is asked of Slurm. .ci/slurm runs the same against a real cluster. */
class SlurmTest {
  @TempDir Path folder;
  private final List<List<String>> submitted = new ArrayList<>();
  private String queue = "someone's-job RUNNING None\n";

  private void submit(String config, int budgets) throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{instances: {generate: path, versions: 3}, problems: bmr, budgets: {from: 1, to: "
                + budgets
                + "}, algorithms: mp}");
    SlurmCommands cluster =
        new SlurmCommands(
            command ->
                switch (command.get(0)) {
                  case "scontrol" -> config;
                  case "squeue" -> queue;
                  default -> {
                    submitted.add(command);
                    yield "17;cluster\n";
                  }
                });
    new Experiment(spec, null, folder, warning -> {})
        .run(
            new Slurm(cluster, List.of(), 2, Integer.MAX_VALUE, false),
            false,
            List.of(),
            note -> {},
            () -> false);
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
    queue += option(0, "--job-name") + " PENDING Resources\n";
    submit("MaxArraySize = 9", 4);
    assertEquals(List.of(Problem.bmr(4)), batch(1).runs().stream().map(Run::problem).toList());
    queue = "";
    submit("MaxArraySize = 9", 4);
    assertEquals(4, batch(2).runs().size());
  }
}
