package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.deltaplan.algorithm.external.JavaVariables;
import org.deltaplan.io.text.AtomicFile;

/**
 * {@code RESULTS/slurm}, which has under each job's name its {@link Batch}, its script and its
 * logs. While a job may be queued on another cluster, {@code NAME.clusters} says which.
 */
record JobFolder(Path folder) {
  static JobFolder in(ResultsFolder store) throws IOException {
    return new JobFolder(Files.createDirectories(store.folder().toAbsolutePath().resolve("slurm")));
  }

  boolean has(String job) {
    return Files.exists(file(job, ".json"));
  }

  Batch batch(String job) {
    return Batch.read(file(job, ".json"));
  }

  /** Records a job, and gives the script to submit. */
  Path write(String job, Batch batch, String clusters, ResultsFolder store) {
    if (!clusters.isEmpty()) {
      AtomicFile.write(file(job, ".clusters"), out -> out.write(clusters));
    }
    batch.write(file(job, ".json"));
    String command =
        JavaCommand.of(
                Batch.class,
                List.of("-Xmx" + SbatchOptions.SUPERVISOR_MIB + "m", "-XX:+UseSerialGC"),
                store.folder().toAbsolutePath().toString(),
                file(job, ".json").toString())
            .stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    AtomicFile.write(
        file(job, ".sh"),
        out ->
            out.write(
                "#!/bin/sh\n"
                    + JavaVariables.hidingScript()
                    + "exec "
                    + command
                    + " \"$SLURM_ARRAY_TASK_ID\"\n"));
    return file(job, ".sh");
  }

  /** Takes the runs from a job that did not arrive, so that it makes none if it arrives late. */
  void withdraw(String job) {
    Batch batch = batch(job);
    new Batch(batch.format(), batch.home(), batch.tasks(), List.of()).write(file(job, ".json"));
  }

  /** sbatch's pattern for the names of a job's logs. */
  String logs(String job) {
    return folder.resolve(job).toString().replace("%", "%%") + "-%a.log";
  }

  /** Where this folder's jobs may be: the local cluster, as the empty name, and any others. */
  Set<String> clusters() throws IOException {
    Set<String> clusters = new TreeSet<>(Set.of(""));
    try (DirectoryStream<Path> records = Files.newDirectoryStream(folder, "*.clusters")) {
      for (Path record : records) {
        clusters.add(Files.readString(record));
      }
    }
    return clusters;
  }

  /** Stops looking on other clusters for any job but these. */
  void keepClustersOf(Set<String> jobs) throws IOException {
    try (DirectoryStream<Path> records = Files.newDirectoryStream(folder, "*.clusters")) {
      for (Path record : records) {
        if (jobs.stream().noneMatch(job -> record.equals(file(job, ".clusters")))) {
          Files.delete(record);
        }
      }
    }
  }

  private Path file(String job, String ending) {
    return folder.resolve(job + ending);
  }
}
