package org.deltaplan.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describes a graph.",
    footer = {"%nExample:", "  deltaplan info instances/branches.csv"})
final class InfoCommand implements Callable<Integer> {
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Mixin private Output output;

  private final JsonObject json = new JsonObject();
  private final Table table = new Table("<", "<");

  @Override
  public Integer call() {
    VersionGraph graph = output.read(file);
    Network net = graph.network();
    Costs smallest = Trees.costs(net, Arborescence.ofStorage(net).arcs());
    Costs quickest = Trees.costs(net, ShortestPaths.plan(net));
    add("versions", "versions", graph.versions());
    add("deltas", "deltas", graph.deltas());
    add("components", "components", Partition.weak(net).count());
    add("minStorage", "minimum storage", smallest.storage());
    add(
        "totalSize",
        "storage of all versions whole",
        IntStream.range(0, graph.versions()).mapToLong(graph::size).sum());
    add("minSumRetrieval", "minimum sum of retrieval", quickest.sumRetrieval());
    add("minMaxRetrieval", "minimum max retrieval", quickest.maxRetrieval());
    add("treewidthAtMost", "treewidth at most", Elimination.widthAtMost(Neighbours.of(net)));
    if (output.json) {
      output.print(json);
    } else {
      table.print(output.out());
    }
    return Exit.DONE;
  }

  private void add(String key, String label, long value) {
    json.addProperty(key, value);
    table.row(label, value);
  }
}
