package org.deltaplan.cli.instance;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.instance.generate.Generators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compressed",
    description =
        "The paper's random compression of a graph: storage times 0.3 to 1, retrieval times 1.2.",
    footer = {
      "%nExample:",
      "  deltaplan generate compressed instances/branches.csv --seed 7 --out packed.csv"
    })
final class CompressedCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Mixin private GraphTarget target;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    target.check(output);
    return target.write(
        output,
        Generators.compressed(graphFile.read(file, output), seed),
        "deltaplan generate compressed " + file.getFileName() + " --seed " + seed);
  }
}
