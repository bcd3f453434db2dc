package org.deltaplan.algorithm.external;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Stop;

/** How a program is started and how its failures are told, under either prefix. */
final class Programs {
  static final long POLL_MILLIS = 20;

  /** The most bytes that a program may print before it has an instance. */
  static final long MOST_BEFORE_INSTANCE = 1 << 20;

  private static final int MESSAGE_CHARACTERS = 300;
  private static final long SPARE_OUTPUT_BYTES = 64L << 20;
  private static final int ENDED_BY_CTRL_C = 130;

  private Programs() {}

  /** The log of a program, under the name of its script, or else of its first word. */
  static PrintLog logOf(List<String> command) {
    String script =
        command.stream()
            .skip(1)
            .filter(word -> new File(word).isFile())
            .findFirst()
            .orElse(command.get(0));
    return new PrintLog(new File(script).getName());
  }

  static Process start(ProcessBuilder builder) {
    JavaVariables.restore(builder.environment());
    try {
      return builder.start();
    } catch (IOException e) {
      String cause =
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("^error=\\d+, ", "");
      throw new Stop(
          Fault.REFUSED, "cannot start '" + builder.command().get(0) + "': " + cause + ".");
    }
  }

  /** The most bytes that a program may print for one instance. */
  static long mostPrinted(Network net) {
    return SPARE_OUTPUT_BYTES + 24L * net.versions();
  }

  static Stop printedTooMuch(long most) {
    return new Stop(Fault.CRASHED, "the program printed more than " + (most >> 20) + " MiB.");
  }

  /**
   * The fault of a program that has ended, with the last line of what it printed on stderr.
   *
   * @param check throws {@link Stop} if the user has interrupted
   */
  static Stop ended(int code, PrintLog log, Runnable check) {
    if (code == ENDED_BY_CTRL_C) {
      // A terminal signals the program and this JVM at once, and the JVM is slower to notice.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
      check.run();
    }
    String last = log.takeLastLine();
    return new Stop(
        Fault.CRASHED,
        "the program ended with code "
            + code
            + (last.isEmpty()
                ? "."
                : ": " + last.substring(0, Math.min(MESSAGE_CHARACTERS, last.length()))));
  }

  static Stop interrupted() {
    return new Stop(Fault.TIMEOUT, "interrupted.");
  }

  /** A check that throws {@link Stop} once the user has interrupted, or the time from now is up. */
  static Runnable within(Limits limits) {
    long start = System.nanoTime();
    return () -> {
      if (limits.cancelled()) {
        throw interrupted();
      }
      if (secondsSince(start) > limits.timeLimit()) {
        throw new Stop(Fault.TIMEOUT, "stopped at the time limit.");
      }
    };
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
