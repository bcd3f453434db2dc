package org.deltaplan.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;

/**
 * Reads {@code --algorithms}: names split at commas, but for those in an exec: command's quotes.
 */
public final class AlgorithmList {
  private AlgorithmList() {}

  public static List<Solver> parse(List<String> arguments, Catalogue catalogue) {
    List<Solver> solvers = new ArrayList<>();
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
          solvers.add(catalogue.named(argument.substring(start, i).strip()));
          start = i + 1;
        }
      }
      solvers.add(catalogue.named(argument.substring(start).strip()));
    }
    return solvers;
  }
}
