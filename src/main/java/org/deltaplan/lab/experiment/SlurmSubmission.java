package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;

/**
 * Submits the runs that are neither stored nor queued, and waits for them. A job is known by its
 * name, which is on disk before it is submitted, so no moment of being killed can lose a job or
 * submit a run twice.
 */
final class SlurmSubmission {
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final int MOST_SUBMISSIONS = 5;

  /** How often to look, a second apart, for a job of which sbatch heard nothing back. */
  private static final int LOOKS = 10;

  private final SlurmCommands cluster;
  private final Slurm.Request request;
  private final Supervisor supervisor;
  private final ResultsFolder store;
  private final JobFolder folder;
  private final Patience patience;

  /** The names of this folder's jobs that are, or may be, in the queue. */
  private final Set<String> jobs = new TreeSet<>();

  SlurmSubmission(
      SlurmCommands cluster, Slurm.Request request, Supervisor supervisor, Patience patience)
      throws IOException {
    this.cluster = cluster;
    this.request = request;
    this.supervisor = supervisor;
    this.patience = patience;
    store = supervisor.store();
    folder = JobFolder.in(store);
  }

  void make(List<Run> pending) throws IOException, InterruptedException {
    try {
      List<Run> fresh = unclaimed(pending);
      for (int attempt = 1; !fresh.isEmpty() && !submit(fresh); attempt++) {
        if (attempt == MOST_SUBMISSIONS) {
          throw new InputException(
              "sbatch failed: Slurm's controller takes no jobs. Try again later.");
        }
        fresh = unclaimed(fresh);
      }
      if (request.waits()) {
        await(pending);
      }
    } catch (Patience.Cancelled e) {
      jobs.forEach(name -> note("The job goes on; 'scancel --name " + name + "' ends it."));
    }
  }

  /** The runs that no queued task will make, and that have no result. */
  private List<Run> unclaimed(List<Run> pending) throws IOException, InterruptedException {
    SharedFolder.refresh(folder.folder());
    Set<Run> fresh = new LinkedHashSet<>(pending);
    queue()
        .forEach(
            (name, job) -> {
              if (job.active()) {
                jobs.add(name);
                fresh.removeAll(job.runs(folder.batch(name), SlurmJob.Task::active));
              }
            });
    folder.keepClustersOf(jobs);
    if (fresh.size() < pending.size()) {
      note(
          (pending.size() - fresh.size())
              + " runs belong to a job that is still in Slurm's queue.");
    }
    // A task may have ended between the look at the folder and the look at the queue.
    SharedFolder.refresh(store.runs());
    fresh.removeIf(run -> store.read(run, warning -> {}).isPresent());
    return List.copyOf(fresh);
  }

  private Map<String, SlurmJob> queue() throws IOException, InterruptedException {
    Map<String, SlurmJob> queue = new TreeMap<>();
    for (String clusters : folder.clusters()) {
      queue.putAll(cluster.queue(clusters));
    }
    queue.keySet().removeIf(name -> !folder.has(name));
    return queue;
  }

  /** False if the controller was away, and did not get the job. */
  private boolean submit(List<Run> runs) throws IOException, InterruptedException {
    String clusters = request.options().clusters();
    SlurmCommands.Config config = cluster.config(clusters);
    int tasks = Math.min(runs.size(), Math.min(request.mostTasks(), config.mostTasks()));
    String name = "deltaplan-" + UUID.randomUUID().toString().substring(0, 8);
    Batch batch = new Batch(Batch.FORMAT, supervisor.home().toString(), tasks, runs);
    Path script = folder.write(name, batch, clusters, store);
    List<String> options =
        new ArrayList<>(request.options().forBatch(batch, supervisor, config.schedulesMemory()));
    options.add("--job-name=" + name);
    options.add("--chdir=" + folder.folder());
    options.add("--output=" + folder.logs(name));
    options.add(
        "--array=0-"
            + (tasks - 1)
            + (request.mostAtOnce() == null ? "" : "%" + request.mostAtOnce()));
    Optional<String> number;
    try {
      number = cluster.submit(options, script);
    } catch (InputException refused) {
      folder.keepClustersOf(jobs);
      throw refused;
    }
    if (number.orElse("").isEmpty() && !arrives(name, number.isEmpty() ? LOOKS : 1)) {
      folder.withdraw(name);
      if (number.isPresent()) {
        throw new InputException(
            "sbatch queued no job. Does an option, such as --test-only, prevent it?");
      }
      return false;
    }
    jobs.add(name);
    note(
        "Submitted "
            + runs.size()
            + " runs as job "
            + number.filter(text -> !text.isEmpty()).orElse(name)
            + ", an array of "
            + tasks
            + ". Its logs go to "
            + folder.folder()
            + ".");
    return true;
  }

  private boolean arrives(String name, int looks) throws IOException, InterruptedException {
    for (int look = 1; !queue().containsKey(name); look++) {
      if (look == looks) {
        return false;
      }
      patience.pause(1000);
    }
    return true;
  }

  private void await(List<Run> pending) throws IOException, InterruptedException {
    Map<String, SlurmJob> lastSeen = new TreeMap<>();
    ClusterPace pace = new ClusterPace(pending.size());
    String said = "";
    for (long pause = 1000; ; pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 10)) {
      Map<String, SlurmJob> queue = queue();
      queue.keySet().retainAll(jobs);
      lastSeen.putAll(queue);
      jobs.removeIf(name -> !queue.containsKey(name) || !queue.get(name).active());
      if (jobs.isEmpty()) {
        break;
      }
      long ended = pending.stream().filter(run -> Files.exists(store.file(run))).count();
      String state =
          queue.values().stream()
                  .filter(SlurmJob::active)
                  .map(SlurmJob::state)
                  .collect(Collectors.joining(", ", "Slurm: ", "; "))
              + ended
              + " of "
              + pending.size()
              + " runs have ended";
      if (!state.equals(said)) {
        note(state + pace.at(System.nanoTime() / 1e9, ended) + ".");
        said = state;
      }
      patience.pause(pause);
    }
    // A task that did not fail has written its results, even if this machine cannot see them yet.
    Set<Run> written = new LinkedHashSet<>(pending);
    lastSeen.forEach(
        (name, job) -> written.removeAll(job.runs(folder.batch(name), SlurmJob.Task::failed)));
    SharedFolder.refresh(store.runs());
    SharedFolder.await(written.stream().map(store::file).toList(), patience);
  }

  private void note(String text) {
    patience.notes().accept(text);
  }
}
