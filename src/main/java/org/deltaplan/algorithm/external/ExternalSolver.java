package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import org.deltaplan.solve.Stop;
import org.deltaplan.verify.Checker;

/**
 * Runs a program as an algorithm. Its streams are files, so a program that never reads, or leaves a
 * child holding them, cannot block the run. A plan over the budget is accepted, as {@code relaxed},
 * only for BSR and BMR and within an ε that the user gave.
 */
public final class ExternalSolver extends Described {
  public static final String PREFIX = "exec:";

  private static final long SPARE_OUTPUT_BYTES = 64L << 20;
  private static final int ERROR_BYTES_SHOWN = 300;
  private static final int ENDED_BY_CTRL_C = 130;

  private final List<String> command;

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
    command = CommandWords.split(name.substring(PREFIX.length()));
  }

  @Override
  public void search(Search search) {
    try (Scratch in = new Scratch();
        Scratch out = new Scratch();
        Scratch err = new Scratch()) {
      try (Writer writer = Files.newBufferedWriter(in.file.toPath(), UTF_8)) {
        Protocol.write(search, writer);
      }
      Process process =
          start(
              new ProcessBuilder(command)
                  .redirectInput(in.file)
                  .redirectOutput(out.file)
                  .redirectError(err.file));
      int code = await(process, search, () -> out.file.length() + err.file.length());
      if (code != 0) {
        if (code == ENDED_BY_CTRL_C) {
          // A terminal signals the program and this JVM at once, and the JVM is slower to notice.
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
          search.check();
        }
        throw new Stop(Fault.CRASHED, "the program ended with code " + code + lastWords(err.file));
      }
      Network net = search.network();
      Protocol.read(new String(Files.readAllBytes(out.file.toPath()), UTF_8), net.versions())
          .ifPresent(
              plan -> {
                VersionGraph graph = Protocol.numbered(net);
                double slack = search.problem().kind().budgetsStorage() ? 0 : epsilon(search);
                Checker.check(graph, plan, search.problem().relaxed(slack));
                search.offerWithin(plan.arcs(graph), slack);
              });
    } catch (IOException e) {
      throw new Stop(Fault.CRASHED, String.valueOf(e.getMessage()));
    }
  }

  private Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      String cause =
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("^error=\\d+, ", "");
      throw new Stop(Fault.REFUSED, "cannot start '" + command.get(0) + "': " + cause + ".");
    }
  }

  private static int await(Process process, Search search, LongSupplier printed) {
    long most = SPARE_OUTPUT_BYTES + 24L * search.network().versions();
    Set<ProcessHandle> children = new HashSet<>();
    try {
      boolean ended = false;
      while (!ended) {
        ended = process.waitFor(20, TimeUnit.MILLISECONDS);
        if (printed.getAsLong() > most) {
          throw new Stop(Fault.CRASHED, "the program printed more than " + (most >> 20) + " MiB.");
        }
        if (!ended) {
          process.descendants().forEach(children::add);
          search.check();
        }
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stop(Fault.TIMEOUT, "interrupted.");
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(children::add);
      }
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static String lastWords(File errors) throws IOException {
    try (InputStream in = Files.newInputStream(errors.toPath())) {
      in.skipNBytes(Math.max(0, errors.length() - ERROR_BYTES_SHOWN));
      return new String(in.readNBytes(ERROR_BYTES_SHOWN), UTF_8)
          .strip()
          .lines()
          .reduce((a, b) -> b)
          .map(line -> ": " + line)
          .orElse(".");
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
