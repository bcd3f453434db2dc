package org.deltaplan.cli.instance;

import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.ClassOptions;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "class",
    description = "A random member of a class of graphs, drawn as an audit draws them.",
    footer = {
      "%nExample:",
      "  deltaplan generate class --shape dag --width 3 --triangle --out graph.txt"
    })
final class ClassCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--versions", paramLabel = "N", description = "Default: 100; at most 1000.")
  private int versions = 100;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "The largest cost (default 1000).")
  private long maxCost = 1_000;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Mixin private GraphTarget target;
  @Mixin private Output output;

  @Override
  public Integer call() {
    target.check(output);
    Sizes.require(versions);
    try (ClassOptions options = graphs) {
      GraphSpace space = options.space(false, 1, maxCost);
      return target.write(
          output,
          new GraphSampler(space, new SplittableRandom(seed))
              .graph(versions)
              .orElseThrow(
                  () ->
                      new InputException(
                          "found none with " + versions + " versions among " + space + ".")),
          Origin.of(spec));
    }
  }
}
