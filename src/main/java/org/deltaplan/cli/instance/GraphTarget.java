package org.deltaplan.cli.instance;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import picocli.CommandLine.Option;

/** The {@code --out} of a command that makes a graph. */
public final class GraphTarget {
  @Writes
  @Option(
      names = "--out",
      paramLabel = "GRAPH",
      description = "CSV if it ends in .csv, else an edge list. Default: stdout.")
  private Path path = Path.of("-");

  Path path() {
    return path;
  }

  /** Fails before the work if the graph and the JSON would both go to stdout. */
  public void check(Output output) {
    output.requireStdoutFree(path, "graph");
  }

  /** Writes the graph under the comments, and reports its counts. */
  int write(Output output, VersionGraph graph, String... comments) {
    return write(output, graph, new JsonObject(), comments);
  }

  /** The same, with the counts added to what else the JSON is to say. */
  public int write(Output output, VersionGraph graph, JsonObject json, String... comments) {
    Graphs.write(graph, path, comments);
    if (output.json) {
      json.addProperty("versions", graph.versions());
      json.addProperty("deltas", graph.deltas());
      output.print(json);
    } else {
      output.note(
          "Wrote "
              + Numbers.grouped(graph.versions())
              + " versions and "
              + Numbers.grouped(graph.deltas())
              + " deltas.");
    }
    return ExitCodes.DONE;
  }
}
