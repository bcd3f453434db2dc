package org.deltaplan.cli.audit;

import java.util.Arrays;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.InputException;
import picocli.CommandLine.Option;

/** The options that restrict a search to a class of graphs. */
final class ClassOptions {
  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "path, tree, forest or general (default), ignoring direction.")
  private String shape = "general";

  @Option(names = "--symmetric", description = "Every delta has a reverse with the same costs.")
  private boolean symmetric;

  @Option(names = "--single-weight", description = "A delta's storage equals its retrieval.")
  private boolean singleWeight;

  @Option(names = "--triangle", description = "The generalised triangle inequality holds.")
  private boolean triangle;

  GraphClass graphs(boolean weighted, long minCost, long maxCost) {
    GraphClass.Shape named =
        Arrays.stream(GraphClass.Shape.values())
            .filter(each -> each.name().equalsIgnoreCase(shape))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "unknown shape '" + shape + "'. Use path, tree, forest or general."));
    return new GraphClass(named, symmetric, singleWeight, triangle, weighted, minCost, maxCost);
  }
}
