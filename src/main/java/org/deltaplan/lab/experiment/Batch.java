package org.deltaplan.lab.experiment;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.InputException;

/**
 * Runs that were submitted together as a job array. Task i makes runs i, i + tasks, and so on. The
 * file lies in {@code RESULTS/slurm}, under the job's name.
 *
 * @param home the folder in which {@code exec:} programs start
 */
record Batch(int format, String home, int tasks, List<Run> runs) {
  static final int FORMAT = 1;

  static Batch read(Path file) {
    Batch batch = new Gson().fromJson(Json.read(file), Batch.class);
    if (batch.format != FORMAT) {
      throw new InputException(
          file
              + ": the file has format "
              + batch.format
              + ", and this deltaplan reads format "
              + FORMAT
              + ".");
    }
    return batch;
  }

  void write(Path file) {
    Json.write(new Gson().toJsonTree(this), file);
  }

  List<Run> share(int task) {
    return IntStream.iterate(task, i -> i < runs.size(), i -> i + tasks)
        .mapToObj(runs::get)
        .toList();
  }

  /** One task of the array. Takes the results folder, the batch's file and the task's number. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ResultsFolder store = new ResultsFolder(Path.of(args[0]));
    Patience patience = new Patience(Thread::sleep, System.err::println, () -> false);
    SharedFolder.await(List.of(Path.of(args[1])), patience);
    Batch batch = read(Path.of(args[1]));
    Supervisor supervisor = new Supervisor(store, Path.of(batch.home), Supervisor.GRACE_SECONDS);
    for (Run run : batch.share(Integer.parseInt(args[2]))) {
      SharedFolder.await(List.of(store.graph(run.sha256())), patience);
      SharedFolder.refresh(store.runs());
      // Slurm may start a task again, after a node fails or a job is pre-empted.
      if (store.read(run, System.err::println).isEmpty()) {
        supervisor
            .run(run, () -> false)
            .ifPresent(outcome -> System.out.println(run + ": " + outcome.verdict()));
      }
    }
  }
}
