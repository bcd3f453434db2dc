package org.deltaplan.cli.family;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.family.Family;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.family.Evidence;
import org.deltaplan.lab.family.Exhibit;
import org.deltaplan.lab.family.FamilyCheck;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "family",
    description =
        "Gives an algorithm's ratio on a family of instances as a formula, with a figure and a statement for a paper.",
    footer = {
      "%nExample:",
      "  deltaplan family --check instances/families/mp-star.yaml --algorithm mp --out star"
    })
public final class FamilyCommand implements Callable<Integer> {
  private static final double SECONDS_PER_RUN = 10;

  @Reads
  @Option(
      names = "--check",
      required = true,
      paramLabel = "FILE",
      description = "The family, in YAML; see docs/families.md.")
  private Path file;

  @Option(
      names = "--algorithm",
      required = true,
      paramLabel = "A",
      description = "See 'deltaplan algorithms'; or serve:COMMAND or exec:COMMAND.")
  private String algorithm;

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = "msr, mmr, bsr or bmr. It must be that of the file.")
  private Problem.@Nullable Kind kind;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Converters.Share.class,
      description = "For an algorithm that rounds.")
  private @Nullable Double epsilon;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(
      names = "--label",
      paramLabel = "NAME",
      description = "What the figure and the statement call the algorithm.")
  private @Nullable String label;

  @WritesInto
  @Option(names = "--out", paramLabel = "FOLDER", description = "For the figure and the statement.")
  private @Nullable Path folder;

  @Mixin private PluginOption plugins;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Family family = Family.read(file);
    if (kind != null && kind != family.kind()) {
      throw new InputException(
          TextFile.label(file) + ": the family poses " + family.kind() + ", not " + kind + ".");
    }
    FamilyCheck check = new FamilyCheck(plugins.catalogue().named(algorithm), limits());
    if (folder != null) {
      AtomicFile.makeFolder(folder);
      Exhibit.files(folder).forEach(AtomicFile::requireWritable);
    }
    Evidence evidence;
    try (Progress progress = new Progress(output, "family")) {
      progress.show("checking members");
      evidence = check.check(family).named(label == null ? check.solver().name() : label);
    }
    List<Path> files = folder == null ? List.of() : Exhibit.of(check, evidence).write(folder);
    return new FamilyReport(evidence, files).print(output);
  }

  private Limits limits() {
    Limits limits = Limits.seconds(SECONDS_PER_RUN).withSeed(seed).withCancel(Interrupt.signal());
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }
}
