package org.deltaplan.algorithm.external;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;

/**
 * Splits a command into words at spaces, honouring quotes. Nothing is expanded, and no shell runs.
 */
public final class CommandWords {
  private CommandWords() {}

  /** The words of an algorithm that is a program; empty for any other. */
  public static Optional<List<String>> of(String algorithm) {
    return Stream.of(ExternalSolver.PREFIX, ServingSolver.PREFIX)
        .filter(algorithm::startsWith)
        .findFirst()
        .map(prefix -> split(prefix, algorithm));
  }

  static List<String> split(String prefix, String name) {
    String command = name.substring(prefix.length());
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i <= command.length(); i++) {
      char c = i < command.length() ? command.charAt(i) : ' ';
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
      } else {
        inWord = true;
        if (quote != 0 && c == quote) {
          quote = 0;
        } else if (quote == 0 && (c == '"' || c == '\'')) {
          quote = c;
        } else {
          word.append(c);
        }
      }
    }
    if (quote != 0) {
      throw new InputException(name + ": the quote " + quote + " is never closed.");
    }
    if (words.isEmpty()) {
      throw new InputException(prefix + " needs a command, as in " + prefix + "'python3 mine.py'.");
    }
    return words;
  }
}
