package org.deltaplan.cli.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Solver;
import picocli.CommandLine.Option;

/** {@code --labels}: what tables and charts call the algorithms. */
public final class LabelOption {
  private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1", Pattern.DOTALL);

  @Option(
      names = "--labels",
      paramLabel = "L,...",
      description = "A name to show for each algorithm, in order. Quote one that holds a comma.")
  private List<String> given = new ArrayList<>();

  /** One for each solver; by default its name. */
  public List<String> of(List<Solver> solvers) {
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

  /**
   * If nothing stands outside the quotes, or a pair protects a comma or a quote, every pair goes,
   * as in a shell. Otherwise they are the label's text.
   */
  private static String unquoted(String label) {
    Matcher pairs = QUOTED.matcher(label);
    boolean quoting =
        pairs.results().anyMatch(pair -> pair.group(2).matches("(?s).*[,'\"].*"))
            || pairs.replaceAll("").isEmpty();
    return quoting ? pairs.replaceAll("$2") : label;
  }
}
