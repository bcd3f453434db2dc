package org.deltaplan.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.deltaplan.model.InputException;

/**
 * Shows what a user's program or plug-in prints, each line after its name. A search runs it on
 * thousands of instances, so only the first lines are shown, and then those that lead up to the
 * first few failures.
 */
public final class PrintLog extends OutputStream {
  private static final int FIRST_INSTANCE_LINES = 1_000;
  private static final int LATER_LINES = 100;
  private static final int LINES_BEFORE_FAILURE = 50;
  private static final int FAILURES = 3;
  private static final int LINE_BYTES = 2_000;

  private static final String VARIABLE = "DELTAPLAN_PRINTS";
  private static final int LINE_BYTES_OF_ALL = 1 << 20;

  private static volatile Consumer<String> destination = line -> System.err.println(line);

  /** The values of the variable. */
  enum Amount {
    NONE,
    SOME,
    ALL
  }

  /** What a log and its copies may still show, together. */
  private static final class Allowance {
    private final Set<String> failures = new HashSet<>();
    private int linesLeft = FIRST_INSTANCE_LINES;
    private boolean hiding;

    synchronized boolean takeLine() {
      if (linesLeft == 0) {
        return false;
      }
      linesLeft--;
      return true;
    }

    synchronized boolean takeFailure(String cause) {
      return failures.size() < FAILURES && failures.add(cause);
    }

    /** True only once, for the note that lines are hidden. */
    synchronized boolean startHiding() {
      boolean first = !hiding;
      hiding = true;
      return first;
    }

    synchronized void endInstance() {
      linesLeft = Math.min(linesLeft, LATER_LINES);
    }
  }

  private final String name;
  private final Amount amount;
  private final Consumer<String> out;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final Deque<String> hidden = new ArrayDeque<>();
  private final Allowance allowance;
  private boolean cut;
  private boolean afterReturn;
  private String lastLine = "";

  /** A log that shows as much as {@code DELTAPLAN_PRINTS} says. */
  public PrintLog(String name) {
    this(name, amount(System.getenv().getOrDefault(VARIABLE, "")), PrintLog::toDestination);
  }

  PrintLog(String name, Amount amount, Consumer<String> out) {
    this(name, amount, out, new Allowance());
  }

  private PrintLog(String name, Amount amount, Consumer<String> out, Allowance allowance) {
    this.name = name;
    this.amount = amount;
    this.out = out;
    this.allowance = allowance;
  }

  /** The log of another copy of the algorithm. It has its own lines, and shares the allowance. */
  public PrintLog copy() {
    return new PrintLog(name, amount, out, allowance);
  }

  /** Sets where every log's lines go, in place of {@code System.err}. */
  public static void sendAllTo(Consumer<String> lines) {
    destination = lines;
  }

  private static void toDestination(String text) {
    destination.accept(text);
  }

  static Amount amount(String word) {
    return switch (word) {
      case "none" -> Amount.NONE;
      case "", "some" -> Amount.SOME;
      case "all" -> Amount.ALL;
      default -> throw new InputException(VARIABLE + " is '" + word + "'. Use none, some or all.");
    };
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    int most = amount == Amount.ALL ? LINE_BYTES_OF_ALL : LINE_BYTES;
    for (int i = offset; i < offset + length; i++) {
      if (bytes[i] == '\n') {
        endLine();
      } else if (bytes[i] != '\r') {
        if (afterReturn) {
          startLine(); // A progress bar draws over its line.
        }
        if (line.size() < most) {
          line.write(bytes[i]);
        } else {
          cut = true;
        }
      }
      afterReturn = bytes[i] == '\r';
    }
  }

  /** Ends a line that the program left open. Call it once the program can print no more. */
  public synchronized void endOpenLine() {
    if (line.size() > 0) {
      endLine();
    }
  }

  /** The last line that is not blank, if one was printed since the last call; else empty. */
  public synchronized String takeLastLine() {
    endOpenLine();
    String last = lastLine;
    lastLine = "";
    return last;
  }

  /** Ends an instance that went well. */
  public synchronized void answered() {
    hidden.clear();
    allowance.endInstance();
  }

  /** Ends an instance that failed. If the cause is new, the last hidden lines are shown. */
  public synchronized void failed(String cause) {
    endOpenLine();
    if (allowance.takeFailure(cause) && !hidden.isEmpty()) {
      show("(the last lines before a failure)");
      hidden.forEach(this::show);
    }
    answered();
  }

  private void startLine() {
    line.reset();
    cut = false;
  }

  private void endLine() {
    String text = line.toString(UTF_8).replace("\t", "    ") + (cut ? " ..." : "");
    startLine();
    lastLine = text.isBlank() ? lastLine : text.strip();
    if (amount == Amount.ALL || allowance.takeLine()) {
      show(text);
    } else {
      hide(text);
    }
  }

  private void hide(String text) {
    if (allowance.startHiding()) {
      show("(further lines are hidden; " + VARIABLE + "=all shows them)");
    }
    hidden.addLast(text);
    if (hidden.size() > LINES_BEFORE_FAILURE) {
      hidden.removeFirst();
    }
  }

  /** The Python package knows these lines by their first two characters. */
  private void show(String text) {
    if (amount != Amount.NONE) {
      out.accept("| " + name + ": " + text);
    }
  }
}
