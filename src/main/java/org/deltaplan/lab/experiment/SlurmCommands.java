package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/** Slurm's client commands. Those that only ask are repeated while the controller is away. */
final class SlurmCommands {
  private static final int MOST_ATTEMPTS = 60;
  private static final long PAUSE_MILLIS = 5_000;

  /** Variables that would filter the queue, change its format, or make sbatch wait. */
  private static final Pattern INTERFERING =
      Pattern.compile("(SQUEUE|SCONTROL)_.*|S(LURM|BATCH)_CLUSTERS|SBATCH_WAIT|SLURM_(JSON|YAML)");

  private static final Pattern AWAY =
      Pattern.compile(
          "(?i)timed out|unable to contact|connect(ion)? (failure|refused|reset)|zero bytes|standby mode"
              + "|temporarily un|transport endpoint|message (send|receive) failure|backoff");
  private static final Pattern TASK =
      Pattern.compile("(deltaplan-\\w+) (\\S+) (.*?)(?:\\|(?:(\\d{1,9})|\\S*))?");
  private static final Pattern JOB_NUMBER = Pattern.compile("(?m)^(\\d+)(;\\S+)?$");

  /** Runs a command. */
  interface Commands {
    Reply run(List<String> command) throws IOException, InterruptedException;
  }

  record Reply(int code, String out, String err) {
    boolean controllerAway() {
      return code != 0 && AWAY.matcher(err).find();
    }
  }

  /** What {@code scontrol show config} says that matters here. */
  record Config(int mostTasks, boolean schedulesMemory) {}

  private final Commands commands;
  private final Patience patience;

  SlurmCommands(Commands commands, Patience patience) {
    this.commands = commands;
    this.patience = patience;
  }

  /** The settings of the first of the clusters, or of the local one. */
  Config config(String clusters) throws IOException, InterruptedException {
    String first = clusters.equals("all") ? "" : clusters.split(",", 2)[0];
    String text = ask("scontrol", first, "show", "config");
    int size = number(text, "MaxArraySize").orElse(0);
    if (size < 1) {
      throw new InputException("this Slurm cluster has job arrays switched off (MaxArraySize).");
    }
    // Every task counts as a job, so leave at least half of the queue to others.
    int jobs = Math.max(1, number(text, "MaxJobCount").orElse(Integer.MAX_VALUE) / 2);
    return new Config(
        Math.min(Math.min(size, jobs), number(text, "max_array_tasks").orElse(size)),
        Pattern.compile("(?i)SelectTypeParameters\\s*=.*MEMORY").matcher(text).find());
  }

  /** The user's deltaplan jobs by name, on the clusters given or else on the local one. */
  Map<String, SlurmJob> queue(String clusters) throws IOException, InterruptedException {
    Map<String, SlurmJob> jobs = new TreeMap<>();
    ask(
            "squeue",
            clusters,
            "--noheader",
            "--me",
            "--all",
            "--states=all",
            "--array",
            "--format=%j %T %r|%K")
        .lines()
        .map(line -> TASK.matcher(line.strip()))
        .filter(Matcher::matches)
        .forEach(
            line ->
                jobs.computeIfAbsent(line.group(1), name -> new SlurmJob(new ArrayList<>()))
                    .tasks()
                    .add(
                        new SlurmJob.Task(
                            line.group(4) == null ? -1 : Integer.parseInt(line.group(4)),
                            line.group(2),
                            line.group(3))));
    return jobs;
  }

  /**
   * Submits a script once, and gives the job's number, which is blank if sbatch printed none. Empty
   * if the controller did not answer: then the job may be queued, or not.
   */
  Optional<String> submit(List<String> options, Path script)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.add(script.toString());
    Reply reply = commands.run(command);
    if (reply.controllerAway()) {
      return Optional.empty();
    }
    Matcher number = JOB_NUMBER.matcher(output("sbatch", reply));
    return Optional.of(number.find() ? number.group(1) : "");
  }

  private String ask(String program, String clusters, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program));
    if (!clusters.isEmpty()) {
      command.add("--clusters=" + clusters);
    }
    command.addAll(List.of(arguments));
    Reply reply = commands.run(command);
    for (int attempt = 1; reply.controllerAway() && attempt < MOST_ATTEMPTS; attempt++) {
      if (attempt == 1) {
        patience
            .notes()
            .accept("Slurm's controller does not answer. Trying again for some minutes.");
      }
      patience.pause(PAUSE_MILLIS);
      reply = commands.run(command);
    }
    return output(program, reply);
  }

  private String output(String program, Reply reply) throws InterruptedException {
    if (reply.code != 0) {
      // Ctrl-C reaches the command too.
      patience.check();
      throw new InputException(program + " failed: " + reply.err.strip().replace('\n', ' '));
    }
    return reply.out;
  }

  /** The real commands, found on the PATH. */
  static Reply execute(List<String> command) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectOutput(scratch.file("out").toFile())
              .redirectError(scratch.file("err").toFile());
      builder.environment().keySet().removeIf(INTERFERING.asMatchPredicate());
      Process process;
      try {
        process = builder.start();
      } catch (IOException e) {
        throw new InputException("--slurm needs Slurm's " + command.get(0) + " on the PATH.", e);
      }
      process.getOutputStream().close();
      return new Reply(process.waitFor(), text(scratch.file("out")), text(scratch.file("err")));
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  private static Optional<Integer> number(String config, String key) {
    Matcher match = Pattern.compile("\\b" + key + "\\s*=\\s*(\\d{1,9})").matcher(config);
    return match.find() ? Optional.of(Integer.parseInt(match.group(1))) : Optional.empty();
  }
}
