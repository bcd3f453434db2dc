package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * One process of a serving program, asked by one thread at a time and ended by any.
 *
 * <p>Nothing frees a thread from reading a pipe that a stray child holds open, so {@link
 * ProgramOutput} reads on threads of its own. The caller writes a small instance itself, since the
 * pipe has room for it. If a program answers without reading until the pipe is full, a timer kills
 * it at the time limit, which ends the write.
 *
 * <p>Each {@code check} throws {@link Stop} when the wait must end.
 */
final class RunningProgram {
  private static final byte[] GREETING = "deltaplan serve 1\n".getBytes(UTF_8);
  private static final long MILLIS_TO_END = 500;

  /** What a pipe holds on Linux and macOS. */
  private static final int PIPE_BYTES = 1 << 16;

  private static final Set<RunningProgram> RUNNING = ConcurrentHashMap.newKeySet();
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(ProgramOutput::daemon);

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> RUNNING.forEach(RunningProgram::dismiss), "deltaplan-serve-end"));
  }

  private final Process process;
  private final ProcessTree tree;
  private final PrintLog log;
  private final ProgramOutput output;
  private final Future<?> timer;
  private @Nullable Set<Problem.Kind> problems;

  /** The thread that writes a large instance, from then until the next instance. */
  private @Nullable Thread writer;

  /** The caller's check, while the caller writes. The timer takes it when it ends the write. */
  private final AtomicReference<@Nullable Runnable> writing = new AtomicReference<>();

  /** Why it will give no further answer. */
  private volatile @Nullable Stop stopped;

  /** Greets a process that has just started. */
  RunningProgram(Process process, PrintLog log) {
    this.process = process;
    this.log = log;
    tree = new ProcessTree(process);
    output = new ProgramOutput(process, log);
    output.allow(Programs.MOST_BEFORE_INSTANCE);
    write(GREETING);
    timer =
        TIMER.scheduleWithFixedDelay(
            this::endOverdueWrite, Programs.POLL_MILLIS, Programs.POLL_MILLIS, MILLISECONDS);
    RUNNING.add(this);
  }

  /** Waits for the line {@code ready}, and gives the problems that it solves. */
  Set<Problem.Kind> ready(Runnable check) {
    if (problems == null) {
      String early = answer(Programs.MOST_BEFORE_INSTANCE, check);
      early
          .lines()
          .filter(line -> Protocol.declared(line).isEmpty())
          .map(line -> (line + "\n").getBytes(UTF_8))
          .forEach(line -> log.write(line, 0, line.length));
      tree.noteChildren();
      problems = Protocol.problems(early).orElse(Protocol.ALL_PROBLEMS);
    }
    return problems;
  }

  /** Whether it was ready, and has since ended or given an answer that nobody asked for. */
  boolean spent() {
    return problems != null && (stopped != null || !process.isAlive() || output.hasAnswer());
  }

  /** Sends the text, and gives the answer, of at most so many bytes. */
  String ask(byte[] text, long most, Runnable check) {
    output.allow(most);
    try {
      while (writer != null && writer.isAlive()) {
        writer.join(Programs.POLL_MILLIS); // It has answered before it had read to the end.
        check.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Programs.interrupted();
    }
    if (text.length <= PIPE_BYTES) {
      writing.set(check);
      write(text);
      if (writing.getAndSet(null) == null) {
        check.run();
        throw Programs.interrupted();
      }
    } else {
      writer = ProgramOutput.daemon(() -> write(text));
      writer.start();
    }
    return answer(most, check);
  }

  private String answer(long most, Runnable check) {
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
        if (stopped == null && output.overflowed()) {
          stopped = Programs.printedTooMuch(most);
        } else if (stopped == null && ended) {
          stopped = Programs.ended(process.exitValue(), log, check);
        }
        Stop stop = stopped;
        if (stop != null) {
          throw stop;
        }
        tree.noteChildrenIfDue();
        check.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Programs.interrupted();
    }
  }

  private void write(byte[] text) {
    try {
      OutputStream in = process.getOutputStream();
      in.write(text);
      in.flush();
    } catch (IOException e) {
      // The program has ended or closed its input. Its exit code or the clock will say so.
    }
  }

  private void endOverdueWrite() {
    Runnable check = writing.get();
    try {
      if (check != null) {
        check.run();
      }
    } catch (Stop stop) {
      // A run that has ended meanwhile fails its check too, and the next one must not pay for it.
      if (writing.compareAndSet(check, null)) {
        abort(stop);
      }
    }
  }

  /** Ends it and its children, and waits for nothing. A caller that waits gets this reason. */
  void abort(Stop reason) {
    stopped = reason;
    RUNNING.remove(this);
    timer.cancel(false);
    tree.kill();
  }

  /** Ends it and its children at once, and logs the last that they printed. */
  void kill() {
    abort(Programs.interrupted());
    try {
      output.awaitEnd(MILLIS_TO_END);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    log.takeLastLine(); // It says nothing about how the next process ends.
  }

  /** Closes its input, and gives it a moment to end by itself. */
  void dismiss() {
    stopped = Programs.interrupted();
    tree.noteChildren();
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
