package org.deltaplan.lab.experiment;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What {@code squeue} says of the tasks of one job array, including those that have just ended. */
record SlurmJob(List<Task> tasks) {
  private static final Set<String> FAILURES =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  /** A line of the queue. Its index is -1 if it may stand for any of the tasks. */
  record Task(int index, String state, String reason) {
    boolean failed() {
      return FAILURES.contains(state);
    }

    /** A state that is not known here counts as active, so that nothing is queued twice. */
    boolean active() {
      return !failed() && !state.equals("COMPLETED");
    }
  }

  boolean active() {
    return tasks.stream().anyMatch(Task::active);
  }

  /** The batch's runs that belong to the chosen tasks. */
  Set<Run> runs(Batch batch, Predicate<Task> chosen) {
    Set<Run> runs = new HashSet<>();
    tasks.stream()
        .filter(chosen)
        .flatMapToInt(
            task -> task.index < 0 ? IntStream.range(0, batch.tasks()) : IntStream.of(task.index))
        .distinct()
        .forEach(index -> runs.addAll(batch.share(index)));
    return runs;
  }

  /** "running", or why it waits. */
  String state() {
    List<Task> active = tasks.stream().filter(Task::active).toList();
    return !active.isEmpty() && active.stream().allMatch(task -> task.state.equals("PENDING"))
        ? "waiting (" + active.get(0).reason + ")"
        : "running";
  }
}
