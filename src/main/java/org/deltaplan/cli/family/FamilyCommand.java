package org.deltaplan.cli.family;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.ClassOptions;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.StartOptions;
import org.deltaplan.cli.option.SubjectOptions;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.family.Evidence;
import org.deltaplan.lab.family.Exhibit;
import org.deltaplan.lab.family.FamilyCheck;
import org.deltaplan.lab.family.FamilySearch;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "family",
    description =
        "Finds a family of instances on which an algorithm's ratio grows, or checks yours. It gives the ratio as a formula, with a figure and a statement for a paper.",
    footer = {
      "%nExamples:",
      "  deltaplan family --algorithm mp --problem bmr --shape tree --single-weight --triangle --out mp",
      "  deltaplan family --check instances/families/mp-star.yaml --algorithm mp --out star"
    })
public final class FamilyCommand implements Callable<Integer> {
  private static final double SECONDS_PER_RUN = 10;

  private static final String FILE = "family.yaml";

  /** A family has no largest cost, so the class gets the largest that there is. */
  private static final long LARGEST_COST = 1_000_000_000_000_000L;

  private static final double USUAL_SECONDS = 60;

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions subject;

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = "msr, mmr, bsr or bmr. Default: that of --start or --check.")
  private Problem.@Nullable Kind kind;

  @Mixin private ClassOptions graphs;
  @Mixin private StartOptions from;

  @Reads
  @Option(
      names = "--check",
      paramLabel = "FILE",
      description = "Check this family, and search for none; see docs/families.md.")
  private @Nullable Path file;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description =
          "For the search, before the check of its best family (default 60; none with --evaluations).")
  private @Nullable Double seconds;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      converter = Converters.Whole.class,
      description = "Stop searching after this many instances. The search then repeats exactly.")
  private @Nullable Long evaluations;

  @Option(
      names = "--label",
      paramLabel = "NAME",
      description = "What the figure and the statement call the algorithm.")
  private @Nullable String label;

  @WritesInto
  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "For the figure, the statement and, from a search, family.yaml.")
  private @Nullable Path folder;

  @Mixin private Output output;

  @Override
  public Integer call() {
    if (file != null && from.isGiven()) {
      throw new InputException("give --check or --start: the first searches for nothing.");
    }
    try (ClassOptions options = graphs) {
      GraphSpace space = options.space(false, file == null ? 1 : 0, LARGEST_COST);
      FamilyCheck check =
          new FamilyCheck(subject.solver(), subject.limits(SECONDS_PER_RUN), space.atAnyScale());
      if (file == null) {
        return search(check, GraphClass.of(space));
      }
      Family family = Family.read(file);
      family = kind == null ? family : family.posing(kind, TextFile.label(file));
      requireRoom(false);
      return report(check, family, false);
    }
  }

  private void requireRoom(boolean found) {
    if (folder != null) {
      AtomicFile.makeFolder(folder);
      Exhibit.files(folder).forEach(AtomicFile::requireWritable);
      if (found) {
        AtomicFile.requireWritable(folder.resolve(FILE));
      }
    }
  }

  private int search(FamilyCheck check, GraphClass within) {
    StartOptions.Start start = from.read(kind, output);
    Problem.Kind posed = start != null ? start.kind() : kind;
    if (posed == null) {
      throw new InputException(
          "give --problem to search for a family, or --check with one of your own.");
    }
    FamilySearch search = new FamilySearch(check.solver(), posed, within);
    Limits limits =
        subject.limits(
            seconds != null
                ? seconds
                : evaluations == null ? USUAL_SECONDS : Double.POSITIVE_INFINITY);
    long most = evaluations == null ? Long.MAX_VALUE : evaluations;
    requireRoom(true);
    FamilySearch.Finding finding;
    try (Progress progress = new Progress(output, "family")) {
      finding =
          start == null
              ? search.find(most, limits, progress::show)
              : search.findFrom(start.graph(), start.budget(), most, limits, progress::show);
    }
    Family family = finding.family();
    return family != null
        ? report(check, family, true)
        : new NoFamily(name(check), search, finding, limits.cancelled()).print(output);
  }

  private String name(FamilyCheck check) {
    return label == null ? check.solver().name() : label;
  }

  private int report(FamilyCheck check, Family family, boolean found) {
    Evidence evidence;
    try (Progress progress = new Progress(output, "family")) {
      progress.show("checking members");
      evidence = check.check(family).named(name(check));
    }
    List<Path> files = new ArrayList<>();
    if (folder != null) {
      if (found) {
        files.add(folder.resolve(FILE));
        evidence.family().write(folder.resolve(FILE), Origin.of(spec));
      }
      files.addAll(Exhibit.of(check, evidence).write(folder));
    }
    if (found && !output.json) {
      output.out().println(evidence.family());
    }
    return new FamilyReport(evidence, files).print(output);
  }
}
