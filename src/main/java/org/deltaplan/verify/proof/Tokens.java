package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.StringTokenizer;

/** The words of a proof, line by line. Blank lines, and those that start with #, are skipped. */
final class Tokens {
  private static final int MOST_DIGITS = 100;

  private final Iterator<String> lines;
  private StringTokenizer words = new StringTokenizer("");
  private int line;

  Tokens(String text) {
    lines = text.lines().iterator();
  }

  InvalidProofException refuse(String why) {
    return new InvalidProofException("line " + line + ": " + why + ".");
  }

  /** Goes to the next line, and returns its first word; or "" at the end of the file. */
  String nextLine() {
    if (hasMore()) {
      throw refuse("there is more on the line than its step takes");
    }
    while (lines.hasNext()) {
      String text = lines.next();
      line++;
      words = new StringTokenizer(text.startsWith("#") ? "" : text, " \t");
      if (hasMore()) {
        return word();
      }
    }
    return "";
  }

  boolean hasMore() {
    return words.hasMoreTokens();
  }

  String word() {
    if (!hasMore()) {
      throw refuse("the line ends too soon");
    }
    return words.nextToken();
  }

  BigInteger number(String word) {
    if (word.isEmpty()
        || word.length() > MOST_DIGITS
        || !word.chars().allMatch(c -> c >= '0' && c <= '9')) {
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
