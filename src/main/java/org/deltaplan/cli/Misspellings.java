package org.deltaplan.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Suggests the option that was meant. The parser's own suggestions go by the first two letters, and
 * it makes none when the misspelt option is a required one.
 */
final class Misspellings {
  private static final int LONGEST = 40;

  private Misspellings() {}

  /** A sentence for each argument that is no option of the command, but is close to one. */
  static List<String> in(CommandSpec command, String[] arguments) {
    Set<String> options = command.optionsMap().keySet();
    return Stream.of(arguments)
        .takeWhile(argument -> !argument.equals("--"))
        .map(argument -> argument.replaceFirst("(?s)=.*", ""))
        .filter(word -> word.matches("--?[A-Za-z].+") && word.length() <= LONGEST)
        .filter(word -> !options.contains(word))
        .flatMap(
            word ->
                nearest(word.toLowerCase(Locale.ROOT), options).stream()
                    .map(option -> "Did you mean " + option + " for '" + word + "'?"))
        .toList();
  }

  private static Optional<String> nearest(String word, Set<String> options) {
    return options.stream()
        .filter(option -> option.startsWith("--"))
        .filter(
            option ->
                option.startsWith(word)
                    || word.startsWith(option)
                    || distance(word, option) <= Math.max(2, option.length() / 4))
        .min(Comparator.comparingInt(option -> distance(word, option)));
  }

  /** Levenshtein's: the fewest letters to add, drop or change. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] above = row.clone();
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(above[j - 1] + change, 1 + Math.min(above[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
