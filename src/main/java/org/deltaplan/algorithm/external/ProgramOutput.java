package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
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
    byte[] text = new byte[CHUNK];
    int size = 0;
    int lineStart = 0;
    String last = "ready";
    try (stream) {
      for (int count; (count = stream.read(text, size, text.length - size)) >= 0; ) {
        int answerStart = 0;
        for (int i = size; i < size + count; i++) {
          if (text[i] != '\n') {
            continue;
          }
          if (isLine(last, text, lineStart, i)) {
            if (!answers.offer(new String(text, answerStart, lineStart - answerStart, UTF_8))) {
              return; // It answers without being asked, and will be started again.
            }
            answerStart = i + 1;
            last = "end";
          }
          lineStart = i + 1;
        }
        size += count - answerStart;
        lineStart -= answerStart;
        if (answerStart > 0) {
          System.arraycopy(text, answerStart, text, 0, size);
        }
        if (size > most) {
          overflowed = true;
          return;
        }
        if (size == text.length) {
          text = Arrays.copyOf(text, (int) Math.min(2L * size, Math.max(size, most) + CHUNK));
        }
      }
    } catch (IOException e) {
      // The program has ended, and its exit code says how.
    }
  }

  /** A row of a plan starts with a digit, and is not decoded here. */
  private static boolean isLine(String word, byte[] text, int start, int end) {
    return (text[start] < '0' || text[start] > '9')
        && new String(text, start, end - start, UTF_8).strip().equals(word);
  }

  private static void readErrors(InputStream stream, PrintLog log) {
    try (stream) {
      stream.transferTo(log);
    } catch (IOException e) {
      // As above.
    }
  }
}
