package org.deltaplan.cli.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.ClassOptions;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.SubjectOptions;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.family.Family;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Growth;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.family.FamilyCheck;
import org.deltaplan.lab.family.FamilyCurve;
import org.deltaplan.lab.report.GrowthPlots;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "growth",
    description =
        "Traces the adversary's worst ratio against the number of versions and the largest cost, as a table and charts with the witnesses.",
    footer = {
      "%nExample:",
      "  deltaplan growth --algorithm lmg --problem msr --versions 4,8,16 --max-cost 10,100 --out lmg"
    })
public final class GrowthCommand implements Callable<Integer> {
  private static final double USUAL_SECONDS = 10;

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions subject;

  @Option(names = "--against", paramLabel = "A", description = Findings.AGAINST)
  private @Nullable String rival;

  @Option(
      names = "--problem",
      required = true,
      paramLabel = "P",
      description = "msr, mmr, bsr or bmr.")
  private Problem.Kind kind;

  @Option(
      names = "--versions",
      split = ",",
      paramLabel = "N",
      defaultValue = "4,8,16",
      description = "Rising limits on the versions (default 4,8,16; at most 1000).")
  private List<Integer> versions;

  @Option(
      names = "--max-cost",
      split = ",",
      paramLabel = "C",
      converter = Converters.Whole.class,
      defaultValue = "10,100,1000",
      description = "Rising limits on the costs (default 10,100,1000).")
  private List<Long> costs;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "For each pair of limits (default 10; none with --evaluations).")
  private @Nullable Double seconds;

  @Option(
      names = "--evaluations",
      split = ",",
      paramLabel = "N",
      converter = Converters.Whole.class,
      description = "The instances for each pair: one number, or one for each of --versions.")
  private List<Long> evaluations = new ArrayList<>();

  @Reads
  @Option(
      names = "--family",
      paramLabel = "FILE",
      description = "Also draw this family's best member within each pair of limits.")
  private @Nullable Path family;

  @Option(
      names = "--conjecture",
      paramLabel = "FORMULA",
      description = "Also draw this factor, with the limits as n and C.")
  private @Nullable String conjecture;

  @WritesInto
  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "For the table, the charts and the witnesses (default: a new folder here).")
  private @Nullable Path given;

  @Mixin private WitnessProofs proofs;
  @Mixin private Output output;

  @Override
  public Integer call() {
    try (ClassOptions options = graphs) {
      return trace(options);
    }
  }

  private int trace(ClassOptions options) {
    Growth growth =
        new Growth(
            subject.solver(),
            subject.other(rival),
            kind,
            GraphClass.of(options.space(false, 1, costs.get(0))),
            versions,
            costs,
            evaluations.isEmpty() ? List.of(Long.MAX_VALUE) : evaluations);
    double usual = evaluations.isEmpty() ? USUAL_SECONDS : Double.POSITIVE_INFINITY;
    Path folder = given != null ? given : GrowthPrinter.unusedFolder();
    Limits limits = subject.limits(seconds == null ? usual : seconds);
    List<GrowthPlots.Curve> curves = curves(growth, limits);
    List<Growth.Point> points;
    try (Progress progress = new Progress(output, "growth")) {

      AtomicFile.makeFolder(folder);
      AtomicFile.requireWritable(folder, GrowthPrinter.FILES.asMatchPredicate());
      points = growth.trace(limits, progress::show);
    }
    new GrowthPrinter(growth, points, curves, folder).print(output, Origin.of(spec), proofs);
    Trial last = points.get(points.size() - 1).finding().worst();
    if (last == null) {
      output.note("No instance gave a ratio.");
      return ExitCodes.NO_PLAN;
    }
    Fault fault = last.result().fault();
    if (fault != null) {
      output.explain(last.result());
      return ExitCodes.of(fault);
    }
    return ExitCodes.DONE;
  }

  private List<GrowthPlots.Curve> curves(Growth growth, Limits limits) {
    List<GrowthPlots.Curve> curves = new ArrayList<>();
    if (family != null) {
      FamilyCheck check =
          new FamilyCheck(
              growth.solver(),
              limits.withSeconds(USUAL_SECONDS),
              growth.graphs().space().properties());
      curves.add(
          new FamilyCurve(check, Family.read(family).posing(kind, TextFile.label(family))).curve());
    }
    if (conjecture != null) {
      curves.add(
          GrowthPlots.Curve.conjecture(
              Factor.parse(conjecture), limits.epsilon().orElse(growth.solver().defaultEpsilon())));
    }
    return curves;
  }
}
