package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;

/**
 * Runs a program as an algorithm. Its streams are files, so a program that never reads, or leaves a
 * child holding them, cannot block the run.
 */
public final class ExternalSolver extends ProgramSolver {
  public static final String PREFIX = "exec:";

  /** A program that ignores its input may never end, and holds up every command that asks it. */
  private static final double SECONDS_TO_ASK = 10;

  private final Set<ProcessTree> running = ConcurrentHashMap.newKeySet();

  /** How a process has ended, and what it has printed on stdout. */
  private record Exit(int code, String output) {}

  /** Makes {@code exec:COMMAND} known to the catalogue. */
  public static final class Factory implements SolverFactory {
    @Override
    public String prefix() {
      return PREFIX;
    }

    @Override
    public String summary() {
      return "Your own program; see docs/own-algorithm.md.";
    }

    @Override
    public Solver create(String name) {
      return new ExternalSolver(name);
    }
  }

  public ExternalSolver(String name) {
    super(PREFIX, name);
  }

  private ExternalSolver(ExternalSolver original) {
    super(original);
  }

  @Override
  public Optional<Solver> fresh() {
    return Optional.of(new ExternalSolver(this));
  }

  @Override
  public String summary() {
    return "An external program.";
  }

  /** The input is empty, at which a program may well fail. So only its stdout is looked at. */
  @Override
  public Optional<Set<Problem.Kind>> askProblems(Limits limits) {
    try {
      Exit exit =
          run(
              new byte[0],
              Programs.MOST_BEFORE_INSTANCE,
              Programs.within(limits.withSeconds(Math.min(SECONDS_TO_ASK, limits.timeLimit()))),
              OutputStream.nullOutputStream());
      return Protocol.problems(exit.output)
          .or(() -> exit.code == 0 ? Optional.of(Protocol.ALL_PROBLEMS) : Optional.empty());
    } catch (Stop stop) {
      return Optional.empty();
    }
  }

  @Override
  public void search(Search search) {
    try {
      Exit exit =
          run(
              Protocol.instance(search),
              Programs.mostPrinted(search.network()),
              search::check,
              log);
      Protocol.problems(exit.output).ifPresent(this::declare);
      Solvers.requireSolves(this, search.problem().kind());
      if (exit.code != 0) {
        throw Programs.ended(exit.code, log, search::check);
      }
      Protocol.offer(exit.output, search);
      log.answered();
    } catch (RuntimeException e) {
      log.failed(String.valueOf(e.getMessage()));
      throw e;
    } finally {
      log.takeLastLine(); // It says nothing about how the next process ends.
    }
  }

  @Override
  public synchronized void close() {
    List.copyOf(running).forEach(this::end);
  }

  private void end(ProcessTree tree) {
    running.remove(tree);
    tree.kill();
  }

  private Exit run(byte[] input, long most, Runnable check, OutputStream prints) {
    try (Scratch in = new Scratch();
        Scratch out = new Scratch();
        Scratch err = new Scratch();
        InputStream errors = new FileInputStream(err.file)) {
      Files.write(in.file.toPath(), input);
      Process process;
      ProcessTree tree;
      // So that close() cannot miss a process that has started.
      synchronized (this) {
        process =
            Programs.start(
                new ProcessBuilder(command)
                    .redirectInput(in.file)
                    .redirectOutput(out.file)
                    .redirectError(err.file));
        tree = new ProcessTree(process);
        running.add(tree);
      }
      try {
        while (true) {
          boolean ended = process.waitFor(Programs.POLL_MILLIS, TimeUnit.MILLISECONDS);
          if (!running.contains(tree)) {
            throw Programs.interrupted();
          }
          if (out.file.length() + err.file.length() > most) {
            throw Programs.printedTooMuch(most);
          }
          prints.write(errors.readNBytes(errors.available()));
          if (ended) {
            break;
          }
          tree.noteChildrenIfDue();
          check.run();
        }
      } finally {
        end(tree);
      }
      return new Exit(
          process.exitValue(), new String(Files.readAllBytes(out.file.toPath()), UTF_8));
    } catch (IOException e) {
      throw new Stop(Fault.CRASHED, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Programs.interrupted();
    }
  }

  private static final class Scratch implements AutoCloseable {
    final File file;

    Scratch() throws IOException {
      file = Files.createTempFile("deltaplan-exec", ".txt").toFile();
    }

    @Override
    public void close() {
      if (!file.delete()) {
        file.deleteOnExit();
      }
    }
  }
}
