package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.deltaplan.solve.PrintLog;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a serving program prints. Stdout is cut into answers: the first ends at the line
 * {@code ready}, and each later one at the line {@code end}. Stderr goes to the log.
 */
final class ProgramOutput {
  private static final int CHUNK = 1 << 13;

  private final BlockingQueue<String> answers = new ArrayBlockingQueue<>(2);
  private final List<Thread> readers;
  private volatile long most = Integer.MAX_VALUE / 2;
  private volatile boolean overflowed;

  ProgramOutput(Process process, PrintLog log) {
    readers =
        List.of(
            daemon(() -> readAnswers(process.getInputStream())),
            daemon(() -> readErrors(process.getErrorStream(), log)));
    readers.forEach(Thread::start);
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "deltaplan-serve");
    thread.setDaemon(true);
    return thread;
  }

  /** Sets the most bytes of an answer. Reading stops for good at a longer one. */
  void allow(long bytes) {
    most = bytes;
  }

  boolean overflowed() {
    return overflowed;
  }

  boolean hasAnswer() {
    return !answers.isEmpty();
  }

  /** The next answer without its last line, or null if none comes in time. */
  @Nullable String next(long millis) throws InterruptedException {
    return answers.poll(millis, TimeUnit.MILLISECONDS);
  }

  /** Waits for the last output of a program that has ended. A child may hold its streams open. */
  void awaitEnd(long millis) throws InterruptedException {
    for (Thread reader : readers) {
      reader.join(millis / readers.size());
    }
  }

  private void readAnswers(InputStream stream) {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    String last = "ready";
    byte[] chunk = new byte[CHUNK];
    try (stream) {
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        int start = 0;
        for (int i = 0; i < count; i++) {
          if (chunk[i] != '\n') {
            continue;
          }
          line.write(chunk, start, i + 1 - start);
          start = i + 1;
          if (!line.toString(UTF_8).strip().equals(last)) {
            line.writeTo(answer);
          } else if (answers.offer(answer.toString(UTF_8))) {
            answer.reset();
            last = "end";
          } else {
            return; // It answers without being asked, and will be started again.
          }
          line.reset();
        }
        line.write(chunk, start, count - start);
        if (answer.size() + line.size() > most) {
          overflowed = true;
          return;
        }
      }
    } catch (IOException e) {
      // The program has ended, and its exit code says how.
    }
  }

  private static void readErrors(InputStream stream, PrintLog log) {
    try (stream) {
      stream.transferTo(log);
    } catch (IOException e) {
      // As above.
    }
  }
}
