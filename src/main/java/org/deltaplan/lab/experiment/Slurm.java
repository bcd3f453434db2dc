package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs as a Slurm job array. A job is known by its name, which is on disk before it is
 * submitted, so no moment of being killed can lose a job or submit a run twice.
 */
public final class Slurm implements Experiment.Venue {
  private static final long SUPERVISOR_MIB = 1024;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  private final SlurmCommands cluster;
  private final List<String> options;
  private final @Nullable Integer mostAtOnce;
  private final int mostTasks;
  private final boolean waits;

  /**
   * A venue on the cluster whose commands are on the PATH.
   *
   * @param options for sbatch; they come after, and so override, those worked out here
   * @param mostTasks a cap on the array's size, besides the cluster's own
   */
  public static Slurm of(
      List<String> options, @Nullable Integer mostAtOnce, int mostTasks, boolean waits) {
    return new Slurm(
        new SlurmCommands(SlurmCommands::execute), options, mostAtOnce, mostTasks, waits);
  }

  Slurm(
      SlurmCommands cluster,
      List<String> options,
      @Nullable Integer mostAtOnce,
      int mostTasks,
      boolean waits) {
    this.cluster = cluster;
    this.options = List.copyOf(options);
    this.mostAtOnce = mostAtOnce;
    this.mostTasks = mostTasks;
    this.waits = waits;
  }

  @Override
  public void make(
      List<Run> pending, Experiment experiment, Consumer<String> notes, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    Supervisor supervisor = experiment.supervisor();
    ResultsFolder store = supervisor.store();
    Path folder = Files.createDirectories(store.folder().toAbsolutePath().resolve("slurm"));
    Set<String> jobs = new HashSet<>();
    Set<Run> fresh = new LinkedHashSet<>(pending);
    for (String name : cluster.queue().keySet()) {
      if (name.matches("deltaplan-\\w+") && Files.exists(folder.resolve(name + ".json"))) {
        jobs.add(name);
        Batch.read(folder.resolve(name + ".json")).runs().forEach(fresh::remove);
      }
    }
    if (fresh.size() < pending.size()) {
      notes.accept(
          (pending.size() - fresh.size())
              + " runs belong to a job that is still in Slurm's queue.");
    }
    // A job may have finished between the look at the folder and the look at the queue.
    fresh.removeIf(run -> store.read(run, null, warning -> {}).isPresent());
    if (!fresh.isEmpty()) {
      jobs.add(submit(List.copyOf(fresh), supervisor, folder, notes));
    }
    if (waits) {
      await(
          jobs,
          () ->
              pending.stream().filter(run -> Files.exists(store.file(run))).count()
                  + " of "
                  + pending.size()
                  + " runs have ended",
          notes,
          cancelled);
    }
  }

  private String submit(List<Run> runs, Supervisor supervisor, Path folder, Consumer<String> notes)
      throws IOException, InterruptedException {
    SlurmCommands.Config config = cluster.config();
    int tasks = Math.min(runs.size(), Math.min(mostTasks, config.mostTasks()));
    String name = "deltaplan-" + UUID.randomUUID().toString().substring(0, 8);
    Batch batch = new Batch(Batch.FORMAT, supervisor.home().toString(), tasks, runs);
    Path file = folder.resolve(name + ".json");
    batch.write(file);
    List<String> command =
        Worker.command(
            Batch.class,
            List.of("-Xmx" + SUPERVISOR_MIB + "m", "-XX:+UseSerialGC"),
            supervisor.store().folder().toAbsolutePath().toString(),
            file.toString());
    Path script = folder.resolve(name + ".sh");
    AtomicFile.write(
        script,
        out ->
            out.write(
                "#!/bin/sh\nexec "
                    + command.stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "))
                    + " \"$SLURM_ARRAY_TASK_ID\"\n"));
    double seconds =
        IntStream.range(0, tasks)
            .mapToDouble(
                task ->
                    batch.share(task).stream()
                        .mapToDouble(
                            run -> supervisor.deadline(run.settings()) + Supervisor.GRACE_SECONDS)
                        .sum())
            .max()
            .orElseThrow();
    List<String> all = new ArrayList<>();
    all.add("--time=" + (long) Math.ceil((seconds + Supervisor.LOADING_SECONDS) / 60));
    all.add(
        "--cpus-per-task="
            + runs.stream().mapToInt(run -> run.settings().threads()).max().orElseThrow());
    if (config.schedulesMemory()) {
      long bytes =
          runs.stream()
              .mapToLong(run -> Supervisor.residentLimit(run.settings()))
              .max()
              .orElseThrow();
      all.add("--mem=" + ((bytes >> 20) + SUPERVISOR_MIB));
    }
    all.addAll(options);
    all.addAll(
        List.of(
            "--job-name=" + name,
            "--chdir=" + folder,
            "--output=" + folder.resolve(name).toString().replace("%", "%%") + "-%a.log",
            "--array=0-" + (tasks - 1) + (mostAtOnce == null ? "" : "%" + mostAtOnce)));
    notes.accept(
        "Submitted "
            + runs.size()
            + " runs as job "
            + cluster.submit(all, script)
            + ", an array of "
            + tasks
            + ". Its logs go to "
            + folder
            + ".");
    return name;
  }

  private void await(
      Set<String> jobs,
      Supplier<String> progress,
      Consumer<String> notes,
      BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    String said = "";
    for (long pause = 1000; ; pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 10)) {
      Map<String, String> queue = new TreeMap<>(cluster.queue());
      queue.keySet().retainAll(jobs);
      if (queue.isEmpty()) {
        return;
      }
      String state = "Slurm: " + String.join(", ", queue.values()) + "; " + progress.get() + ".";
      if (!state.equals(said)) {
        notes.accept(state);
        said = state;
      }
      for (long slept = 0; slept < pause; slept += 100) {
        if (cancelled.getAsBoolean()) {
          queue
              .keySet()
              .forEach(
                  name -> notes.accept("The job goes on; 'scancel --name " + name + "' ends it."));
          return;
        }
        Thread.sleep(100);
      }
    }
  }
}
