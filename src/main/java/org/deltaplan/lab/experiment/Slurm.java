package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes runs as a Slurm job array. {@link SlurmSubmission} has the steps. */
public final class Slurm implements Experiment.Venue {
  /**
   * The array that the user asked for.
   *
   * @param mostTasks a cap on its size, besides the cluster's own
   */
  record Request(
      SbatchOptions options, @Nullable Integer mostAtOnce, int mostTasks, boolean waits) {}

  private final SlurmCommands.Commands commands;
  private final Patience.Sleeper sleeper;
  private final Request request;

  /**
   * A venue on the cluster whose commands are on the PATH.
   *
   * @param options for sbatch, which override the resources that are worked out here
   */
  public static Slurm of(
      List<String> options, @Nullable Integer mostAtOnce, int mostTasks, boolean waits) {
    SbatchOptions sbatch = new SbatchOptions(List.copyOf(options), System.getenv());
    return new Slurm(
        SlurmCommands::execute, Thread::sleep, new Request(sbatch, mostAtOnce, mostTasks, waits));
  }

  Slurm(SlurmCommands.Commands commands, Patience.Sleeper sleeper, Request request) {
    this.commands = commands;
    this.sleeper = sleeper;
    this.request = request;
  }

  @Override
  public void make(
      List<Run> pending, Experiment experiment, Consumer<String> notes, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    Patience patience = new Patience(sleeper, notes, cancelled);
    new SlurmSubmission(
            new SlurmCommands(commands, patience), request, experiment.supervisor(), patience)
        .make(pending);
  }
}
