package org.deltaplan.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;

/** Reads {@code --algorithms}: names split at commas, but for those in a command's quotes. */
public final class AlgorithmList {
  private AlgorithmList() {}

  public static List<Solver> parse(List<String> arguments, Catalogue catalogue) {
    return split(arguments).stream().map(catalogue::named).toList();
  }

  /** The items, with their quotes. */
  public static List<String> split(List<String> arguments) {
    List<String> items = new ArrayList<>();
    for (String argument : arguments) {
      int start = 0;
      char quote = 0;
      for (int i = 0; i < argument.length(); i++) {
        char c = argument.charAt(i);
        if (quote != 0) {
          quote = c == quote ? 0 : quote;
        } else if (c == '"' || c == '\'') {
          quote = c;
        } else if (c == ',') {
          items.add(argument.substring(start, i).strip());
          start = i + 1;
        }
      }
      items.add(argument.substring(start).strip());
    }
    return items;
  }
}
