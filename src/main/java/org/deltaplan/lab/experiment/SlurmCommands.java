package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.InputException;

/** Slurm's client commands. */
final class SlurmCommands {
  /** Runs a command and gives what it printed. */
  interface Commands {
    String run(List<String> command) throws IOException, InterruptedException;
  }

  /** What {@code scontrol show config} says that matters here. */
  record Config(int mostTasks, boolean schedulesMemory) {}

  private final Commands commands;

  SlurmCommands(Commands commands) {
    this.commands = commands;
  }

  Config config() throws IOException, InterruptedException {
    String text = commands.run(List.of("scontrol", "show", "config"));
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

  /** The user's jobs that are waiting or running: by name, the state and the reason for it. */
  Map<String, String> queue() throws IOException, InterruptedException {
    Map<String, String> states = new HashMap<>();
    for (String line :
        commands
            .run(List.of("squeue", "--noheader", "--me", "--all", "--format=%j %T %r"))
            .lines()
            .toList()) {
      String[] words = line.strip().split(" ", 3);
      if (words.length == 3) {
        states.merge(
            words[0],
            words[1].equals("PENDING") ? "waiting (" + words[2] + ")" : "running",
            (a, b) -> a.equals("running") ? a : b);
      }
    }
    return states;
  }

  /** Submits a script, and gives the job's number. */
  String submit(List<String> options, Path script) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.add(script.toString());
    return commands.run(command).strip().replaceFirst(";.*", "");
  }

  /** The real commands, found on the PATH. */
  static String execute(List<String> command) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Process process;
      try {
        process =
            new ProcessBuilder(command)
                .redirectOutput(scratch.file("out").toFile())
                .redirectError(scratch.file("err").toFile())
                .start();
      } catch (IOException e) {
        throw new InputException("--slurm needs Slurm's " + command.get(0) + " on the PATH.", e);
      }
      process.getOutputStream().close();
      if (process.waitFor() != 0) {
        throw new InputException(
            command.get(0)
                + " failed: "
                + TextFile.read(scratch.file("err")).strip().replace('\n', ' '));
      }
      return TextFile.read(scratch.file("out"));
    }
  }

  private static Optional<Integer> number(String config, String key) {
    Matcher match = Pattern.compile("\\b" + key + "\\s*=\\s*(\\d{1,9})").matcher(config);
    return match.find() ? Optional.of(Integer.parseInt(match.group(1))) : Optional.empty();
  }
}
