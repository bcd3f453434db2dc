package org.deltaplan.io.text;

/** Spells the words of a command that a user may paste into a POSIX shell. */
public final class ShellWords {
  private ShellWords() {}

  /** In quotes, unless the shell would leave it as it is. */
  public static String quoted(String word) {
    return word.matches("[\\w.,+/:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
