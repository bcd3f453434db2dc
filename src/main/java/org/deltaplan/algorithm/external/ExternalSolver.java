package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.deltaplan.model.Fault;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import org.deltaplan.solve.Stop;

/**
 * Runs a program as an algorithm. Its streams are files, so a program that never reads, or leaves a
 * child holding them, cannot block the run.
 */
public final class ExternalSolver extends Described {
  public static final String PREFIX = "exec:";

  private final List<String> command;
  private final PrintLog log;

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
    super(name, "An external program.");
    command = CommandWords.split(PREFIX, name);
    log = Programs.logOf(command);
  }

  @Override
  public void search(Search search) {
    try {
      run(search);
      log.answered();
    } catch (RuntimeException e) {
      log.failed(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  private void run(Search search) {
    try (Scratch in = new Scratch();
        Scratch out = new Scratch();
        Scratch err = new Scratch();
        InputStream errors = new FileInputStream(err.file)) {
      try (Writer writer = Files.newBufferedWriter(in.file.toPath(), UTF_8)) {
        Protocol.write(search, writer);
      }
      Process process =
          Programs.start(
              new ProcessBuilder(command)
                  .redirectInput(in.file)
                  .redirectOutput(out.file)
                  .redirectError(err.file));
      int code = await(process, search, () -> out.file.length() + err.file.length(), errors);
      if (code != 0) {
        throw Programs.ended(code, log, search::check);
      }
      log.takeLastLine(); // It says nothing about how the next process ends.
      Protocol.offer(
          new String(Files.readAllBytes(out.file.toPath()), UTF_8), search, epsilon(search));
    } catch (IOException e) {
      throw new Stop(Fault.CRASHED, String.valueOf(e.getMessage()));
    }
  }

  private int await(Process process, Search search, LongSupplier printed, InputStream errors)
      throws IOException {
    long most = Programs.mostPrinted(search.network());
    Set<ProcessHandle> children = new HashSet<>();
    try {
      boolean ended = false;
      while (!ended) {
        ended = process.waitFor(Programs.POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (printed.getAsLong() > most) {
          throw Programs.printedTooMuch(most);
        }
        log.write(errors.readNBytes(errors.available()));
        if (!ended) {
          process.descendants().forEach(children::add);
          search.check();
        }
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Programs.interrupted();
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(children::add);
      }
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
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
