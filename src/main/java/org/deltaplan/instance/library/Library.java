package org.deltaplan.instance.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;

/** The graphs and cases of the benchmark library, in the order of its tables. */
public record Library(List<LibraryGraph> graphs, List<LibraryCase> cases) {
  private static final List<String> SETS = List.of("quick", "real", "open", "all");

  /** The tables of {@code instances/library}, as they are built into the jar. */
  public static Library standard() {
    return parse(Library::resource, name -> name);
  }

  /** The tables in a folder, which no output of the running command may replace. */
  public static Library read(Path folder) {
    FileGuard.protect(folder.resolve(LibraryFiles.GRAPHS));
    FileGuard.protect(folder.resolve(LibraryFiles.CASES));
    return readToImprove(folder);
  }

  /** The tables in a folder, for a caller that will {@linkplain #writeCases replace} the cases. */
  public static Library readToImprove(Path folder) {
    return parse(
        name -> TextFile.read(folder.resolve(name), StandardCharsets.UTF_8, warning -> {}),
        name -> folder.resolve(name).toString());
  }

  private static Library parse(UnaryOperator<String> text, UnaryOperator<String> label) {
    Map<String, LibraryGraph> graphs =
        LibraryFiles.graphs(text.apply(LibraryFiles.GRAPHS), label.apply(LibraryFiles.GRAPHS));
    return new Library(
        List.copyOf(graphs.values()),
        LibraryFiles.cases(
            text.apply(LibraryFiles.CASES), label.apply(LibraryFiles.CASES), graphs));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Library.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the table of cases in a folder. */
  public void writeCases(Path folder) {
    AtomicFile.write(
        folder.resolve(LibraryFiles.CASES), out -> out.write(LibraryFiles.text(cases)));
  }

  public LibraryGraph graph(String name) {
    return graphs.stream()
        .filter(graph -> graph.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the library has no "
                        + (name.contains("/") ? "case" : "graph")
                        + " '"
                        + name
                        + "'. See 'deltaplan benchmark list'."));
  }

  public Optional<LibraryCase> findCase(String name) {
    return cases.stream().filter(one -> one.name().equals(name)).findFirst();
  }

  /**
   * The cases that any of the names selects. A name is that of a set, a kind of graph, a graph or a
   * case, or it is {@code GRAPH/PROBLEM}.
   */
  public List<LibraryCase> select(List<String> names) {
    Set<LibraryCase> chosen = new HashSet<>();
    for (String name : names) {
      List<LibraryCase> own = cases.stream().filter(one -> selects(name, one)).toList();
      if (own.isEmpty() && !SETS.contains(name)) {
        throw new InputException(
            "the library has no set, graph or case '"
                + name
                + "'. Its sets are "
                + String.join(", ", SETS)
                + ", and 'deltaplan benchmark list' shows the rest.");
      }
      chosen.addAll(own);
    }
    return cases.stream().filter(chosen::contains).toList();
  }

  private static boolean selects(String name, LibraryCase one) {
    return name.equals("all")
        || one.sets().contains(name)
        || one.graph().kind().equals(name)
        || (one.name() + "/").startsWith(name + "/");
  }
}
