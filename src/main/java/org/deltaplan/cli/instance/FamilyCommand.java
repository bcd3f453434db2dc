package org.deltaplan.cli.instance;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Output;
import org.deltaplan.instance.generate.Generators;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A family of {@link Generators}. Its flags are passed on by name, as they were typed. */
abstract class FamilyCommand implements Callable<Integer> {
  private static final String EXAMPLE =
      "%nExample:%n  deltaplan generate ${COMMAND-NAME} --versions 200 --seed 7 --out graph.txt";

  @Spec private CommandSpec spec;

  @Option(names = "--versions", paramLabel = "N", description = "Default: 100.")
  @Nullable String versions;

  @Option(
      names = "--weights",
      paramLabel = "LAW",
      description =
          "How often versions are read: equal (default), uniform, zipf, or recent, which is Zipf's law from the newest version back.")
  @Nullable String weights;

  @Option(names = "--max-weight", paramLabel = "W", description = "Default: 1000.")
  @Nullable String maxWeight;

  @Option(names = "--zipf-exponent", paramLabel = "S", description = "Default: 1.")
  @Nullable String zipfExponent;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Mixin private GraphTarget target;
  @Mixin private Output output;

  @Override
  public final Integer call() {
    Map<String, String> parameters = new LinkedHashMap<>();
    StringBuilder origin = new StringBuilder("deltaplan generate " + spec.name());
    for (String name : Generators.parameters(spec.name())) {
      String value = spec.findOption("--" + name).getValue();
      if (value != null) {
        parameters.put(name, value);
        origin.append(" --").append(name).append(' ').append(value);
      }
    }
    target.check(output);
    return target.write(
        output, Generators.generate(spec.name(), parameters, seed), origin + " --seed " + seed);
  }

  @Command(
      name = "history",
      description = "Branches and merges, with costs like a source repository's.",
      footer = EXAMPLE)
  static final class History extends FamilyCommand {
    @Option(
        names = "--merges",
        paramLabel = "P",
        description = "The share of the main line that arrives by merging a branch (default 0.5).")
    @Nullable String merges;

    @Option(
        names = "--lag",
        paramLabel = "N",
        description =
            "How many commits a branch typically falls behind; more is wider (default 3).")
    @Nullable String lag;

    @Option(
        names = "--reach",
        paramLabel = "K",
        description = "Join versions up to K parent or child steps apart (default 1).")
    @Nullable String reach;
  }

  /** A family whose costs are drawn uniformly. */
  abstract static class Shape extends FamilyCommand {
    @Option(
        names = "--max-size",
        paramLabel = "C",
        description = "Sizes lie between half of this and this (default 10000).")
    @Nullable String maxSize;

    @Option(
        names = "--max-delta",
        paramLabel = "C",
        description = "Deltas cost from 1 to this (default 1000).")
    @Nullable String maxDelta;

    @Option(
        names = "--costs",
        paramLabel = "KIND",
        description =
            "independent (default); single: storage equals retrieval; symmetric: single, and the same both ways; opposed: a delta that stores less takes longer.")
    @Nullable String costs;

    @Option(
        names = "--one-way",
        paramLabel = "P",
        description = "The share of edges with a delta from older to newer only (default 0).")
    @Nullable String oneWay;
  }

  @Command(name = "path", description = "A chain.", footer = EXAMPLE)
  static final class Chain extends Shape {}

  @Command(name = "star", description = "Every version is joined to the first.", footer = EXAMPLE)
  static final class Star extends Shape {}

  @Command(
      name = "tree",
      description = "Every version is joined to a random earlier one.",
      footer = EXAMPLE)
  static final class Tree extends Shape {}

  @Command(
      name = "series-parallel",
      description = "A series-parallel graph, of treewidth at most 2.",
      footer = EXAMPLE)
  static final class SeriesParallel extends Shape {}

  @Command(
      name = "partial-k-tree",
      description = "A connected graph of bounded treewidth.",
      footer = EXAMPLE)
  static final class PartialKTree extends Shape {
    @Option(
        names = {"--width", "--k"},
        paramLabel = "K",
        description = "The bound on treewidth (default 3).")
    @Nullable String width;

    @Option(
        names = "--keep",
        paramLabel = "P",
        description = "The chance that an edge not needed for connection stays (default 0.7).")
    @Nullable String keep;
  }

  @Command(name = "complete", description = "Every pair is joined.", footer = EXAMPLE)
  static final class Complete extends Shape {}

  @Command(
      name = "gadgets",
      description = "Complete graphs of six versions, each joined to one hub.",
      footer = EXAMPLE)
  static final class Gadgets extends Shape {}

  @Command(
      name = "er",
      description = "An Erdos-Renyi graph: every pair is joined with one probability.",
      footer = EXAMPLE)
  static final class ErdosRenyi extends Shape {
    @Option(
        names = {"--probability", "--p"},
        paramLabel = "P",
        description = "Default: 5 over the number of versions.")
    @Nullable String probability;
  }
}
