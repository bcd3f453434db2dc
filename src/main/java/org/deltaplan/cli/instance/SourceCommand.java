package org.deltaplan.cli.instance;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SourceFamilies;
import org.deltaplan.instance.reduction.source.SourceFamilies.Planted;
import org.deltaplan.io.text.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A family of {@link SourceFamilies}, written as a file for {@code reduce}. */
abstract class SourceCommand implements Callable<Integer> {
  private static final String EXAMPLE =
      "%nExample:%n  deltaplan generate ${COMMAND-NAME} --seed 7 --out source.txt";

  @Spec CommandSpec spec;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  long seed = 1;

  @Writes
  @Option(names = "--out", paramLabel = "FILE", description = "Default: stdout.")
  private Path file = Path.of("-");

  @Mixin private Output output;

  final int write(Planted<?> planted) {
    return write(planted.source(), planted.solution());
  }

  final int write(Source source, @Nullable List<Integer> solution) {
    Facts.requireOneOnStdout(output, file);
    Long optimum = solution == null ? null : source.value(solution);
    AtomicFile.write(
        file,
        out -> {
          out.write(
              "# "
                  + Origin.of(spec)
                  + "\n"
                  + (optimum == null ? "" : "# optimum: " + optimum + "\n"));
          source.write(out);
        });
    if (output.json || optimum != null) {
      new Facts()
          .add("optimum", "optimum", optimum)
          .add("solution", "solution", solution)
          .print(output, file);
    }
    return ExitCodes.DONE;
  }

  @Command(name = "set-cover", description = "A random set cover, for reduce.", footer = EXAMPLE)
  static final class Cover extends SourceCommand {
    @Option(names = "--elements", paramLabel = "N", description = "Default: 30.")
    private int elements = 30;

    @Option(names = "--sets", paramLabel = "M", description = "Default: 20.")
    private int sets = 20;

    @Option(
        names = "--density",
        converter = Converters.Share.class,
        paramLabel = "P",
        description = "The chance that a set holds an element (default 0.15).")
    private double density = 0.15;

    @Option(names = "--planted", paramLabel = "K", description = "Make the optimum K sets.")
    private @Nullable Integer planted;

    @Override
    public Integer call() {
      return planted == null
          ? write(SourceFamilies.randomCover(elements, sets, density, seed), null)
          : write(SourceFamilies.plantedCover(elements, sets, density, planted, seed));
    }
  }

  @Command(
      name = "greedy-trap",
      description = "A set cover on which the greedy rule is off by about ln n, for reduce.",
      footer =
          "%nExample:%n  deltaplan generate greedy-trap --elements 1000 --k 5 --out source.txt")
  static final class GreedyTrap extends SourceCommand {
    @Option(names = "--elements", paramLabel = "N", description = "Default: 1000.")
    private int elements = 1000;

    @Option(names = "--k", paramLabel = "K", description = "The optimum (default 5).")
    private int k = 5;

    @Override
    public Integer call() {
      return write(SourceFamilies.greedyTrap(elements, k));
    }
  }

  /** The two differ only in the planted optimum. */
  abstract static class Clusters extends SourceCommand {
    @Option(names = "--points", paramLabel = "N", description = "Default: 20.")
    private int points = 20;

    @Option(
        names = "--max-distance",
        paramLabel = "D",
        converter = Converters.Whole.class,
        description = "With --planted, from a point to its centre (default 100).")
    private long most = 100;

    @Option(names = "--asymmetric", description = "Let distances differ by direction.")
    private boolean asymmetric;

    @Option(
        names = "--planted",
        paramLabel = "K",
        description = "Make K clusters, whose centres are optimal for --k K.")
    private @Nullable Integer planted;

    @Override
    public Integer call() {
      Clustering.Goal goal =
          this instanceof Median ? Clustering.Goal.MEDIAN : Clustering.Goal.CENTER;
      return planted == null
          ? write(
              new Clustering(SourceFamilies.randomMetric(points, most, asymmetric, seed), 1, goal),
              null)
          : write(SourceFamilies.plantedClusters(points, most, asymmetric, planted, goal, seed));
    }
  }

  @Command(
      name = "k-median",
      description = "A random distance matrix, for reduce k-median.",
      footer = EXAMPLE)
  static final class Median extends Clusters {}

  @Command(
      name = "k-center",
      description = "A random distance matrix, for reduce k-center.",
      footer = EXAMPLE)
  static final class Center extends Clusters {}

  @Command(name = "subset-sum", description = "A random subset sum, for reduce.", footer = EXAMPLE)
  static final class Sum extends SourceCommand {
    @Option(names = "--values", paramLabel = "N", description = "Default: 20.")
    private int values = 20;

    @Option(
        names = "--max-value",
        paramLabel = "V",
        converter = Converters.Whole.class,
        description = "Default: 1e6.")
    private long most = 1_000_000;

    @Option(
        names = "--planted",
        description = "Make the target the sum of a random half of the values.")
    private boolean planted;

    @Override
    public Integer call() {
      return planted
          ? write(SourceFamilies.plantedSum(values, most, seed))
          : write(SourceFamilies.randomSum(values, most, seed), null);
    }
  }
}
