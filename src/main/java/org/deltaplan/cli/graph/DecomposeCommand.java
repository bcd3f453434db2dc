package org.deltaplan.cli.graph;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.graph.Decomposition;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.io.dimacs.Dimacs;
import org.deltaplan.io.dimacs.Pace;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decompose",
    description =
        "Finds or checks a tree decomposition, and writes PACE files for dedicated solvers.",
    footer = {
      "%nExample:",
      "  deltaplan decompose instances/branches.csv --out branches.td --gr branches.gr"
    })
public final class DecomposeCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = "A version graph, or a PACE or DIMACS graph.")
  private Path file;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "min-fill, min-degree, or best of the two (default).")
  private String method = "best";

  @Reads
  @Option(
      names = "--decomposition",
      paramLabel = "TD",
      description = "Check this .td file instead of finding one.")
  private @Nullable Path given;

  @Writes
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the decomposition as .td; a name *.gr gets the graph.")
  private @Nullable Path target;

  @Writes
  @Option(names = "--gr", paramLabel = "FILE", description = "Write the undirected graph as .gr.")
  private @Nullable Path graphTarget;

  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    List<Path> targets = Stream.of(target, graphTarget).filter(Objects::nonNull).toList();
    boolean toStdout = targets.stream().anyMatch(TextFile::isStandard);
    if (output.json && toStdout) {
      throw new InputException(
          "two outputs would go to one place. Name a file for each of --out and --gr.");
    }
    VersionGraph graph = Dimacs.readAnyGraph(file, graphFile.options(), output::warn);
    Pace.Checked checked = given != null ? Pace.check(given, graph) : find(graph);
    Decomposition decomposition = checked.decomposition();
    Optional<String> flaw = checked.flaw();
    JsonObject json = new JsonObject();
    json.addProperty("valid", flaw.isEmpty());
    json.addProperty("width", decomposition.width());
    json.addProperty("bags", decomposition.bags());
    json.addProperty("message", flaw.orElse(null));
    if (flaw.isPresent()) {
      output.note("Invalid: " + flaw.get());
    } else {
      write(graph, decomposition);
    }
    if (output.json) {
      output.print(json);
    } else if (flaw.isEmpty() && !toStdout) {
      new TextTable("<", "")
          .row("width", decomposition.width())
          .row("bags", decomposition.bags())
          .print(output.out());
    }
    return flaw.isEmpty() ? ExitCodes.DONE : ExitCodes.FAILED_CHECK;
  }

  private Pace.Checked find(VersionGraph graph) {
    Decomposition found =
        Decomposition.of(eliminate(Neighbours.of(graph.network())), graph.versions());
    return new Pace.Checked(found, found.flaw(graph));
  }

  private void write(VersionGraph graph, Decomposition decomposition) {
    if (graphTarget != null) {
      Pace.writeGraph(graph, graphTarget);
    }
    if (target != null && AtomicFile.extension(target).equals("gr")) {
      Pace.writeGraph(graph, target);
    } else if (target != null) {
      Pace.writeDecomposition(decomposition, graph.versions(), target);
    }
  }

  private Elimination eliminate(int[][] neighbours) {
    return switch (method.toLowerCase(Locale.ROOT)) {
      case "best" -> Elimination.best(neighbours, Elimination.WIDEST_WORKED_OUT);
      case "min-fill" ->
          Elimination.greedy(neighbours, Elimination.Rule.MIN_FILL, Elimination.WIDEST_WORKED_OUT);
      case "min-degree" ->
          Elimination.greedy(
              neighbours, Elimination.Rule.MIN_DEGREE, Elimination.WIDEST_WORKED_OUT);
      default ->
          throw new InputException(
              "unknown method '" + method + "'. Use min-fill, min-degree or best.");
    };
  }
}
