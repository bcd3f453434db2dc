package org.deltaplan.cli.option;

import java.nio.file.Path;
import org.deltaplan.cli.console.Output;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --start} of a search: the user's own graph, and the budget to try first. */
public final class StartOptions {
  @Reads
  @Option(
      names = "--start",
      paramLabel = "GRAPH",
      description = "Climb from this graph, not from random ones.")
  private @Nullable Path file;

  @Option(
      names = "--budget",
      paramLabel = "B",
      description = "The first to try on --start." + ProblemOptions.OR_HEADER)
  private @Nullable String budget;

  @Mixin private GraphFileOptions graphFile;

  public record Start(Path file, VersionGraph graph, Problem.Kind kind, @Nullable Long budget) {
    /** Fails now, before the search, if its find would not fit the file. */
    public void requireKeptIn(Path target) {
      Graphs.requireHolds(target, graph.allVersions().stream().map(Version::name).toList());
      if (GraphSpace.isWeighted(graph)
          && !TextFile.isStandard(target)
          && !AtomicFile.extension(target).equals("csv")) {
        throw new InputException(
            target
                + ": the find may have weights, which an edge list cannot hold. Write to a .csv file.");
      }
    }
  }

  public boolean isGiven() {
    return file != null;
  }

  /** Null without {@code --start}. */
  public @Nullable Start read(Problem.@Nullable Kind given, Output output) {
    if (file == null) {
      if (budget != null) {
        throw new InputException("--budget needs --start. The search picks its own budgets.");
      }
      return null;
    }
    Path path = file;
    GraphFile input = graphFile.readWithHeader(path, output);
    Problem.Kind kind =
        given != null
            ? given
            : input
                .kind()
                .orElseThrow(
                    () ->
                        new InputException(
                            TextFile.label(path) + ": no header names a problem. Give --problem."));
    return new Start(path, input.graph(), kind, firstBudget(input, kind, output));
  }

  private @Nullable Long firstBudget(GraphFile input, Problem.Kind kind, Output output) {
    try {
      return input.problem(kind, budget).budget();
    } catch (InputException e) {
      if (budget != null) {
        throw e;
      }
      output.note(e.getMessage() + " Without one, the search picks its own.");
      return null;
    }
  }
}
