package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Stop;

/**
 * One process of a serving program. Each of its streams has a thread, so that a program that stops
 * reading, or prints while it reads, never holds up the caller's clock.
 */
final class RunningProgram {
  private static final String GREETING = "deltaplan serve 1\n";
  private static final long MOST_BEFORE_READY = 1 << 20;
  private static final long MILLIS_TO_END = 500;
  private static final Set<RunningProgram> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> RUNNING.forEach(RunningProgram::dismiss), "deltaplan-serve-end"));
  }

  private final Process process;
  private final PrintLog log;
  private final ProgramOutput output;
  private final ExecutorService writer = Executors.newSingleThreadExecutor(ProgramOutput::daemon);
  private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();
  private volatile boolean dismissed;

  private RunningProgram(Process process, PrintLog log) {
    this.process = process;
    this.log = log;
    output = new ProgramOutput(process, log);
  }

  /**
   * Starts the program, and waits until it says that it is ready.
   *
   * @param check throws {@link Stop} when the wait must end
   */
  static RunningProgram start(List<String> command, PrintLog log, Runnable check) {
    RunningProgram program = new RunningProgram(Programs.start(new ProcessBuilder(command)), log);
    RUNNING.add(program);
    try {
      byte[] early = program.ask(GREETING, MOST_BEFORE_READY, check).getBytes(UTF_8);
      log.write(early, 0, early.length);
      program.noteChildren();
      return program;
    } catch (Stop stop) {
      program.kill();
      log.failed(String.valueOf(stop.getMessage()));
      throw new Stop(
          stop.fault(),
          "it did not answer the greeting of serve: with the line 'ready': " + stop.getMessage());
    }
  }

  /** Whether it is alive, and has given no answer that nobody asked for. */
  boolean idle() {
    return process.isAlive() && !output.hasAnswer();
  }

  /** Sends the text, and gives the answer, of at most so many bytes. */
  String ask(String text, long most, Runnable check) {
    output.allow(most);
    writer.execute(() -> send(text));
    try {
      while (true) {
        boolean ended = !process.isAlive();
        if (ended) {
          output.awaitEnd(MILLIS_TO_END);
        }
        String answer = output.next(ended ? 0 : Programs.POLL_MILLIS);
        if (answer != null) {
          return answer;
        }
        if (dismissed) {
          throw Programs.interrupted();
        }
        if (output.overflowed()) {
          throw Programs.printedTooMuch(most);
        }
        if (ended) {
          throw Programs.ended(process.exitValue(), log, check);
        }
        noteChildren();
        check.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Programs.interrupted();
    }
  }

  private void send(String text) {
    try {
      OutputStream in = process.getOutputStream();
      in.write(text.getBytes(UTF_8));
      in.flush();
    } catch (IOException e) {
      // The program has ended or closed its input. Its exit code or the clock will say so.
    }
  }

  private void noteChildren() {
    children.removeIf(child -> !child.isAlive());
    process.descendants().forEach(children::add);
  }

  /** Ends it and its children at once, and logs the last that they printed. */
  void kill() {
    RUNNING.remove(this);
    noteChildren();
    // Process.destroy would close the streams too, and so wait for a thread that is stuck on one.
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    writer.shutdown();
    try {
      output.awaitEnd(MILLIS_TO_END);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    log.takeLastLine(); // It says nothing about how the next process ends.
  }

  /** Closes its input, and gives it a moment to end by itself. */
  void dismiss() {
    dismissed = true;
    noteChildren();
    ProgramOutput.daemon(
            () -> {
              try {
                process.getOutputStream().close();
              } catch (IOException e) {
                // It has ended already.
              }
            })
        .start();
    try {
      process.waitFor(MILLIS_TO_END, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    kill();
  }
}
