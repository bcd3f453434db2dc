package org.deltaplan.instance.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.instance.library.LibraryCase.Known;
import org.deltaplan.model.Problem;

/** The layout of the library's two tables, as docs/benchmark-library.md gives it. */
final class LibraryFiles {
  static final String GRAPHS = "graphs.csv";
  static final String CASES = "cases.csv";

  private static final List<String> GRAPH_COLUMNS =
      List.of(
          "graph", "kind", "versions", "deltas", "fingerprint", "recipe", "repository", "commit");
  private static final List<String> CASE_COLUMNS =
      List.of(
          "case",
          "sets",
          "graph",
          "problem",
          "budget",
          "best",
          "bound",
          "certified",
          "certifiedBound",
          "bestBy",
          "boundBy",
          "certifiedBy");

  /** Names become parts of file names. */
  private static final String WORD = "\\w[\\w.+-]*";

  private LibraryFiles() {}

  static Map<String, LibraryGraph> graphs(String text, String label) {
    Map<String, LibraryGraph> graphs = new LinkedHashMap<>();
    for (TableRow row : TableRow.read(text, label, GRAPH_COLUMNS)) {
      boolean real = Recipe.readsRepository(row.text("recipe"));
      LibraryGraph graph =
          new LibraryGraph(
              row.text("graph", WORD, "a name of letters, digits and . + - _"),
              row.text("kind", WORD, "one word"),
              row.whole("versions"),
              row.whole("deltas"),
              row.text("fingerprint", "[0-9a-f]+", "hexadecimal digits"),
              row.text("recipe"),
              row.text("repository", real ? ".+" : "", real ? "an address" : "nothing here"),
              row.text(
                  "commit", real ? "[0-9a-f]{40}" : "", real ? "a full hash" : "nothing here"));
      if (graphs.put(graph.name(), graph) != null) {
        throw row.wrong("the graph " + graph.name() + " is listed twice.");
      }
    }
    return graphs;
  }

  /** {@code certified}, and the sets other than {@code quick}, follow from the other cells. */
  static List<LibraryCase> cases(String text, String label, Map<String, LibraryGraph> graphs) {
    Map<String, LibraryCase> cases = new LinkedHashMap<>();
    for (TableRow row : TableRow.read(text, label, CASE_COLUMNS)) {
      LibraryGraph graph = graphs.get(row.text("graph"));
      if (graph == null) {
        throw row.wrong(GRAPHS + " has no graph '" + row.text("graph") + "'.");
      }
      Problem.Kind kind = row.placed(() -> Problem.Kind.named(row.text("problem")));
      String stem = graph.name() + "/" + kind + "/";
      String sets = row.text("sets", "((quick|real|open) *)*", "any of quick, real and open");
      LibraryCase one =
          new LibraryCase(
              row.text("case", "\\Q" + stem + "\\E" + WORD, "the name " + stem + "BUDGET"),
              graph,
              new Problem(kind, row.whole("budget")),
              sets.contains("quick"),
              row.text("best").isEmpty() ? null : known(row, "best", "bestBy"),
              known(row, "bound", "boundBy"),
              known(row, "certifiedBound", "certifiedBy"));
      if (one.certifiedBound().value() > one.bound().value()
          || one.bound().value() > Objects.requireNonNullElse(one.bestValue(), Long.MAX_VALUE)) {
        throw row.wrong("certifiedBound must be at most bound, and bound at most best.");
      }
      if (cases.put(one.name(), one) != null) {
        throw row.wrong("the case " + one.name() + " is listed twice.");
      }
    }
    return List.copyOf(cases.values());
  }

  private static Known known(TableRow row, String value, String by) {
    return new Known(row.text(value).isEmpty() ? 0 : row.whole(value), row.text(by));
  }

  static String text(List<LibraryCase> cases) {
    return cases.stream()
        .map(LibraryFiles::line)
        .collect(Collectors.joining("", String.join(",", CASE_COLUMNS) + "\n", ""));
  }

  private static String line(LibraryCase one) {
    Known best = one.best();
    return Stream.<Object>of(
            one.name(),
            String.join(" ", one.sets()),
            one.graph().name(),
            one.problem().kind(),
            one.problem().budget(),
            best == null ? "" : best.value(),
            one.bound().value(),
            one.certified(),
            one.certifiedBound().value(),
            best == null ? "" : best.by(),
            one.bound().by(),
            one.certifiedBound().by())
        .map(String::valueOf)
        .map(
            cell ->
                cell.matches("(?s).*[\",\r\n].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
        .collect(Collectors.joining(",", "", "\n"));
  }
}
