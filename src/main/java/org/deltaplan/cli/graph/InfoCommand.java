package org.deltaplan.cli.graph;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describes a graph, and says which of the paper's assumptions it meets.",
    footer = {"%nExample:", "  deltaplan info instances/branches.csv"})
public final class InfoCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  private final Facts facts = new Facts();

  @Override
  public Integer call() {
    VersionGraph graph = graphFile.read(file, output);
    Network net = graph.network();
    Costs smallest = Trees.costs(net, Arborescence.ofStorage(net).arcs());
    Costs quickest = Trees.costs(net, ShortestPaths.plan(net));
    facts
        .add("versions", "versions", graph.versions())
        .add("deltas", "deltas", graph.deltas())
        .add("components", "components", Partition.weak(net).count())
        .add("minStorage", "minimum storage", smallest.storage())
        .add(
            "totalSize",
            "storage of all versions whole",
            IntStream.range(0, graph.versions()).mapToLong(graph::size).sum())
        .add("minSumRetrieval", "minimum sum of retrieval", quickest.sumRetrieval())
        .add("minMaxRetrieval", "minimum max retrieval", quickest.maxRetrieval())
        .add("treewidthAtMost", "treewidth at most", Elimination.widthAtMost(Neighbours.of(net)));
    Assumptions assumptions = new Assumptions(graph);
    for (Shape shape : Shape.values()) {
      shape(shape, net);
    }
    Optional<String> triangle = assumptions.againstTriangle();
    assumption("singleWeight", "single weight function", assumptions.againstSingleWeight());
    assumption("symmetric", "symmetric", assumptions.againstSymmetry());
    assumption("triangle", "triangle inequality", triangle);
    assumption(
        "generalisedTriangle",
        "generalised triangle inequality",
        assumptions.againstSizeTriangle().or(() -> triangle));
    facts.print(output, null);
    return ExitCodes.DONE;
  }

  private void shape(Shape shape, Network net) {
    String name = shape.toString();
    String key =
        Pattern.compile("-(.)").matcher(name).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
    boolean holds = shape.holds(net);
    facts.add(key, holds, name.replace('-', ' '), holds ? "yes" : "no");
  }

  private void assumption(String key, String label, Optional<String> witness) {
    facts
        .add(key, witness.isEmpty(), label, witness.map(words -> "no: " + words).orElse("yes"))
        .addToJson(key + "Witness", witness.orElse(null));
  }
}
