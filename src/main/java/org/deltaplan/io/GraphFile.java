package org.deltaplan.io;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.deltaplan.io.attribute.AttributeReader;
import org.deltaplan.io.graphml.GraphMlReader;
import org.deltaplan.io.table.GraphReader;
import org.deltaplan.io.text.Header;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** A file's graph, with the problem that its header poses, as that of a trap or a witness does. */
public final class GraphFile {
  private final String label;
  private final VersionGraph graph;
  private final Header header = new Header();

  GraphFile(String text, String label, ReadOptions options, Consumer<String> warnings) {
    this.label = label;
    if (GraphMlReader.accepts(text)) {
      graph =
          AttributeReader.read(
              GraphMlReader.read(text, label, options.columns(), header), warnings);
    } else {
      graph = GraphReader.read(text, label, options.columns(), warnings);
      header.addComments(text, label);
    }
  }

  /** Reads any file that {@link Graphs#read(Path)} does. */
  public static GraphFile read(Path path) {
    return read(path, ReadOptions.DEFAULT, warning -> {});
  }

  /** The same with the file's encoding or columns, telling of anything that is ignored. */
  public static GraphFile read(Path path, ReadOptions options, Consumer<String> warnings) {
    String text = TextFile.read(path, options.encoding(), warnings);
    return new GraphFile(text, TextFile.label(path), options, warnings);
  }

  public VersionGraph graph() {
    return graph;
  }

  /** The kind of problem that the header names, if it names one. */
  public Optional<Problem.Kind> kind() {
    return header.value(Header.PROBLEM, Problem.Kind::named);
  }

  /** The header's problem and budget, if it has both and they are understood. */
  public Optional<Problem> posed() {
    try {
      return Optional.of(problem());
    } catch (InputException posesNone) {
      return Optional.empty();
    }
  }

  /** The header's problem and budget; {@link InputException} if it lacks either. */
  public Problem problem() {
    return problem(null, null);
  }

  /**
   * The problem that is given, with the header's kind or budget in place of a null. The header's
   * budget serves no other kind of problem than its own.
   *
   * @param budget such as {@code 32365}, {@code 5MB} or {@code 1.5x}
   */
  public Problem problem(Problem.@Nullable Kind kind, @Nullable String budget) {
    Problem.Kind chosen =
        kind != null
            ? kind
            : kind()
                .orElseThrow(
                    () ->
                        lacks("problem", budget == null ? "--problem and --budget" : "--problem"));
    if (budget != null) {
      return Budgets.parse(chosen, budget, graph);
    }
    Problem.Kind own = kind().orElse(chosen);
    if (own != chosen) {
      throw new InputException(
          "%s: the header poses %s, so it has no budget for %s. Give --budget."
              .formatted(label, own, chosen));
    }
    return header
        .value(Header.BUDGET, text -> Budgets.parse(chosen, text, graph))
        .orElseThrow(() -> lacks("budget", "--budget"));
  }

  private InputException lacks(String what, String options) {
    return new InputException(label + ": no header names a " + what + ". Give " + options + ".");
  }
}
