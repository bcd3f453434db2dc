package org.deltaplan.algorithm.external;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * A command that speaks the protocol of {@code serve:}. Its process is started when it is needed,
 * and again after a crash, a hang or a wrong answer. Threads take turns.
 *
 * <p>Each {@code check} throws {@link Stop} when the wait must end.
 */
final class Server implements AutoCloseable {
  private final List<String> command;
  private final PrintLog log;
  private final ReentrantLock turn = new ReentrantLock();
  private volatile @Nullable RunningProgram program;

  /** Held while a process is started, so that {@link #close} cannot miss it. */
  private final Object starting = new Object();

  Server(List<String> command, PrintLog log) {
    this.command = command;
    this.log = log;
  }

  /**
   * The problems that it solves; empty if it is not ready in time. It is left as it is, so that
   * {@link #ready} goes on waiting for the same process, or reports how that has failed.
   */
  Optional<Set<Problem.Kind>> askProblems(Runnable check) {
    try {
      return Optional.of(inTurn(() -> running().ready(check)));
    } catch (Stop stop) {
      return Optional.empty();
    }
  }

  /** Waits until the program is ready, and gives the problems that it solves. */
  Set<Problem.Kind> ready(Runnable check) {
    return inTurn(() -> greeted(running(), check));
  }

  /** Sends an instance, and gives what {@code read} makes of an answer of at most so many bytes. */
  <T> T ask(byte[] instance, long most, Runnable check, Function<String, T> read) {
    return inTurn(
        () -> {
          RunningProgram running = running();
          greeted(running, check);
          try {
            T answer = read.apply(running.ask(instance, most, check));
            log.answered();
            return answer;
          } catch (RuntimeException e) {
            fail(running, e);
            throw e;
          }
        });
  }

  /**
   * Ends the program. One that is at work for another thread is killed without waiting, and that
   * thread is told that it was interrupted.
   */
  @Override
  public void close() {
    boolean idle = turn.tryLock();
    RunningProgram running;
    synchronized (starting) {
      running = program;
    }
    if (!idle) {
      if (running != null) {
        running.abort(Programs.interrupted());
      }
      return;
    }
    try {
      program = null;
      if (running != null) {
        running.dismiss();
      }
    } finally {
      turn.unlock();
    }
  }

  private RunningProgram running() {
    RunningProgram running = program;
    if (running != null && !running.spent()) {
      return running;
    }
    program = null;
    if (running != null) {
      running.kill();
    }
    synchronized (starting) {
      running = new RunningProgram(Programs.start(new ProcessBuilder(command)), log);
      program = running;
    }
    return running;
  }

  private Set<Problem.Kind> greeted(RunningProgram running, Runnable check) {
    try {
      return running.ready(check);
    } catch (Stop stop) {
      fail(running, stop);
      throw new Stop(
          stop.fault(),
          "it did not answer the greeting of serve: with the line 'ready': " + stop.getMessage());
    }
  }

  private void fail(RunningProgram running, RuntimeException cause) {
    running.kill();
    program = null;
    log.failed(String.valueOf(cause.getMessage()));
  }

  private <T> T inTurn(Supplier<T> work) {
    turn.lock();
    try {
      return work.get();
    } finally {
      turn.unlock();
    }
  }
}
