package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Makes runs on this machine, so many at a time. */
public record LocalRunner(int jobs) implements Experiment.Venue {
  private record Timed(Outcome outcome, double seconds) {}

  @Override
  public void make(
      List<Run> pending, Experiment experiment, Consumer<String> notes, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try {
      CompletionService<Optional<Timed>> ended = new ExecutorCompletionService<>(pool);
      TimeLeft left = new TimeLeft(pending, jobs);
      List<Future<Optional<Timed>>> all =
          pending.stream()
              .map(run -> ended.submit(() -> timed(run, experiment, cancelled)))
              .toList();
      for (int count = 1; count <= all.size(); count++) {
        String place = "[" + count + "/" + all.size() + "] ";
        ended
            .take()
            .get()
            .ifPresent(
                timed -> {
                  Run run = timed.outcome.run();
                  Path log = experiment.supervisor().store().log(run);
                  notes.accept(
                      place
                          + run
                          + ": "
                          + timed.outcome.verdict()
                          + (timed.outcome.failed() && Files.exists(log)
                              ? " (see " + log + ")"
                              : "")
                          + left.after(run, timed.seconds));
                });
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IOException(String.valueOf(e.getCause()), e);
    } finally {
      pool.shutdownNow();
      pool.awaitTermination(1, TimeUnit.MINUTES);
    }
  }

  private static Optional<Timed> timed(Run run, Experiment experiment, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    if (cancelled.getAsBoolean()) {
      return Optional.empty();
    }
    long start = System.nanoTime();
    return experiment
        .supervisor()
        .run(run, cancelled)
        .map(outcome -> new Timed(outcome, (System.nanoTime() - start) / 1e9));
  }
}
