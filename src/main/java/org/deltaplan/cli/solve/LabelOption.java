package org.deltaplan.cli.solve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Solver;
import picocli.CommandLine.Option;

/** {@code --labels}: what tables and charts call the algorithms. */
final class LabelOption {
  private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");

  @Option(
      names = "--labels",
      paramLabel = "L,...",
      description = "A name to show for each algorithm, in order. Quote one that holds a comma.")
  private List<String> given = new ArrayList<>();

  /** One for each solver; by default its name. */
  List<String> of(List<Solver> solvers) {
    List<String> names = solvers.stream().map(Solver::name).toList();
    if (given.isEmpty()) {
      return names;
    }
    List<String> labels = AlgorithmList.split(given).stream().map(LabelOption::unquoted).toList();
    if (labels.size() != solvers.size()) {
      throw new InputException(
          "--labels gives " + labels + ", but needs one label for each of " + names + ".");
    }
    if (labels.contains("") || new HashSet<>(labels).size() < labels.size()) {
      throw new InputException("--labels must all differ, and none be empty: " + labels + ".");
    }
    return labels;
  }

  /** Quotes go if they enclose the whole label, a comma or a quote. Any others are its text. */
  private static String unquoted(String label) {
    return QUOTED
        .matcher(label)
        .replaceAll(
            part -> {
              String inside = part.group().substring(1, part.group().length() - 1);
              boolean quoting = part.group().equals(label) || inside.matches("(?s).*[,'\"].*");
              return Matcher.quoteReplacement(quoting ? inside : part.group());
            });
  }
}
