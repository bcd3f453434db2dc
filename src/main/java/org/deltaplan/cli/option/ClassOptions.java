package org.deltaplan.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.algorithm.external.MembershipProgram;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.graph.property.OwnTest;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.Property;
import org.deltaplan.graph.property.SameDeltas;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.graph.property.Width;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.io.Graphs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a class of graphs. They combine freely. */
public final class ClassOptions implements AutoCloseable {
  @Option(
      names = "--shape",
      split = ",",
      paramLabel = "SHAPE",
      description =
          "path, tree or forest, which ignore direction; directed-path, arborescence, bidirectional-tree, dag, series-parallel, complete; or general (default).")
  private List<String> shapes = new ArrayList<>();

  @Option(names = "--width", paramLabel = "K", description = "A treewidth of at most K.")
  private @Nullable Integer width;

  @Option(names = "--symmetric", description = "Every delta has a reverse with the same costs.")
  private boolean symmetric;

  @Option(names = "--single-weight", description = "A delta's storage equals its retrieval.")
  private boolean singleWeight;

  @Option(names = "--triangle", description = "The generalised triangle inequality holds.")
  private boolean triangle;

  @Option(
      names = "--min-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "The least size, and the least cost of a delta (default 1; for audit 0).")
  private @Nullable Long minCost;

  @Reads
  @Option(
      names = "--shape-of",
      paramLabel = "GRAPH",
      description = "Keep this graph's versions and deltas, and let only the costs move.")
  private @Nullable Path model;

  @Option(
      names = "--member",
      paramLabel = "COMMAND",
      description = "Your own test of membership: a program that answers yes or no.")
  private @Nullable String member;

  private @Nullable MembershipProgram program;

  /** The class, whose least cost is the given one unless {@code --min-cost} says otherwise. */
  public GraphSpace space(boolean weighted, long usualMinCost, long maxCost) {
    List<Property> all = new ArrayList<>(CostRule.chosen(symmetric, singleWeight, triangle).all());
    shapes.stream()
        .filter(name -> !name.equalsIgnoreCase("general"))
        .map(Shape::named)
        .forEach(all::add);
    if (width != null) {
      all.add(new Width(width));
    }
    if (model != null) {
      all.add(new SameDeltas(Graphs.read(model)));
    }
    if (member != null) {
      program = program == null ? new MembershipProgram(member) : program;
      all.add(new OwnTest(program));
    }
    return new GraphSpace(
        new Properties(all), weighted, minCost == null ? usualMinCost : minCost, maxCost);
  }

  /** Ends the program of {@code --member}. */
  @Override
  public void close() {
    if (program != null) {
      program.close();
    }
  }
}
