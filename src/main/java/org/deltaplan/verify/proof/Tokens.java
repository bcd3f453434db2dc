package org.deltaplan.verify.proof;

import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.function.LongConsumer;

/**
 * The words of a proof, line by line. Blank lines, and those that start with #, are skipped. Only
 * one word is held at a time, however long its line is.
 */
final class Tokens {
  private static final int MOST_DIGITS = 100;

  private final Reader text;
  private final LongConsumer watcher;
  private final char[] buffer = new char[1 << 12];
  private int filled;
  private int position;
  private long line;

  /** The first character that is not yet used, or -1 at the end of the text. */
  private int next = '\n';

  Tokens(Reader text, LongConsumer watcher) {
    this.text = text;
    this.watcher = watcher;
  }

  /** Tells the watcher which line is being worked on. */
  void showProgress() {
    watcher.accept(line);
  }

  InvalidProofException refuse(String why) {
    return new InvalidProofException("line " + Math.max(1, line) + ": " + why + ".");
  }

  /** Returns the next character, and moves past it. */
  private int take() {
    int taken = next;
    if (position == filled) {
      showProgress();
      position = 0;
      try {
        filled = text.read(buffer);
      } catch (IOException e) {
        throw refuse(String.valueOf(e.getMessage()));
      }
    }
    next = filled < 0 ? -1 : buffer[position++];
    return taken;
  }

  private boolean inLine() {
    return next >= 0 && next != '\n' && next != '\r';
  }

  /** Goes to the next line, and returns its first word; or "" at the end of the file. */
  String nextLine() {
    if (hasMore()) {
      throw refuse("there is more on the line than its step takes");
    }
    while (next >= 0 && !hasMore()) {
      if (take() == '\r' && next == '\n') {
        take();
      }
      line += next < 0 ? 0 : 1;
      for (boolean comment = next == '#'; comment && inLine(); ) {
        take();
      }
    }
    showProgress();
    return hasMore() ? word() : "";
  }

  boolean hasMore() {
    while (next == ' ' || next == '\t') {
      take();
    }
    return inLine();
  }

  /** The next word; or of one that is too long for any step to accept, just as much as shows it. */
  String word() {
    if (!hasMore()) {
      throw refuse("the line ends too soon");
    }
    StringBuilder word = new StringBuilder();
    while (inLine() && next != ' ' && next != '\t' && word.length() < MOST_DIGITS + 2) {
      word.append((char) take());
    }
    return word.toString();
  }

  BigInteger number(String word) {
    boolean digits = word.chars().allMatch(c -> c >= '0' && c <= '9');
    if (!digits || word.isEmpty() || word.length() > MOST_DIGITS) {
      throw refuse("expected a whole number of at most " + MOST_DIGITS + " digits");
    }
    return new BigInteger(word);
  }

  long number(String word, String what, long least, long most) {
    BigInteger number = number(word);
    if (number.bitLength() > 63 || number.longValue() < least || number.longValue() > most) {
      throw refuse("there is no " + what + " " + number);
    }
    return number.longValue();
  }
}
