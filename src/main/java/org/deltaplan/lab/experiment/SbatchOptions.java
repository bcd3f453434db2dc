package org.deltaplan.lab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The user's options for sbatch, and the resources that are asked for beside them.
 *
 * @param environment whose variables may name a cluster, as an option does
 */
record SbatchOptions(List<String> given, Map<String, String> environment) {
  static final long SUPERVISOR_MIB = 1024;

  private static final Pattern CLUSTERS = Pattern.compile("(?:--clusters?(?:=|$)|-M)(.*)");

  /** The clusters that the job may go to, as sbatch takes them; empty for the local one. */
  String clusters() {
    String clusters =
        environment.getOrDefault("SLURM_CLUSTERS", environment.getOrDefault("SBATCH_CLUSTERS", ""));
    for (int i = 0; i < given.size(); i++) {
      Matcher option = CLUSTERS.matcher(given.get(i));
      if (option.matches()) {
        clusters =
            option.group(1).isEmpty() && i + 1 < given.size() ? given.get(i + 1) : option.group(1);
      }
    }
    return clusters.strip();
  }

  /**
   * What the batch needs, and then the user's options, which override it. Where sbatch would refuse
   * the two together, only the user's is passed.
   */
  List<String> forBatch(Batch batch, Supervisor supervisor, boolean schedulesMemory) {
    double seconds =
        IntStream.range(0, batch.tasks())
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
    if (!has("--cpus-per-g")) {
      all.add(
          "--cpus-per-task="
              + batch.runs().stream()
                  .mapToInt(run -> run.settings().threads())
                  .max()
                  .orElseThrow());
    }
    if (schedulesMemory && !has("--mem-per-")) {
      long bytes =
          batch.runs().stream()
              .mapToLong(run -> Supervisor.residentLimit(run.settings()))
              .max()
              .orElseThrow();
      all.add("--mem=" + ((bytes >> 20) + SUPERVISOR_MIB));
    }
    all.addAll(given);
    if (!clusters().isEmpty()) {
      all.add("--clusters=" + clusters());
    }
    return all;
  }

  /** sbatch takes any abbreviation that is not ambiguous. */
  private boolean has(String start) {
    return given.stream().anyMatch(option -> option.startsWith(start));
  }
}
