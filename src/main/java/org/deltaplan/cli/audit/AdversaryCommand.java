package org.deltaplan.cli.audit;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.io.AtomicFile;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "adversary",
    description =
        "Searches small graphs and budgets for an algorithm's worst ratio to the optimum, and shrinks its find.",
    footer = {
      "%nExample:",
      "  deltaplan adversary --algorithm lmg --problem msr --time-limit 5 --out worst.txt"
    })
public final class AdversaryCommand implements Callable<Integer> {
  private static final double USUAL_SECONDS = 15;

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions subject;

  @Option(
      names = "--versions",
      paramLabel = "N",
      description = "At most this many (default 6, at most 40).")
  private int versions = 6;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "Costs are from 1 to this (default 1e6).")
  private long maxCost = 1_000_000;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "For search and shrinking together (default 15; none with --evaluations).")
  private @Nullable Double seconds;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      converter = Converters.Whole.class,
      description = "Stop searching after this many instances. The run then repeats exactly.")
  private @Nullable Long evaluations;

  @Option(
      names = "--target",
      paramLabel = "R",
      description = "Stop at this ratio, and shrink as far as that allows.")
  private double target = Double.POSITIVE_INFINITY;

  @Option(
      names = "--out",
      paramLabel = "GRAPH",
      description = "CSV if it ends in .csv, else an edge list. Default: stdout, unless --json.")
  private @Nullable Path given;

  @Mixin private Output output;

  @Override
  public Integer call() {
    Adversary adversary =
        new Adversary(
            subject.solver(),
            subject.against(),
            subject.kind,
            graphs.graphs(false, 1, maxCost),
            versions);
    Path file = given != null || output.json ? given : Path.of("-");
    if (file != null) {
      Facts.requireOneOnStdout(output, file);
      AtomicFile.requireWritable(file);
    }
    Adversary.Finding finding = search(adversary);
    Trial worst = finding.worst();
    Result failed = finding.lastWithoutPlan();
    Findings.noteLeftOut(output, finding);
    if (worst == null) {
      output.note("No instance gave a ratio.");
      return failed == null || failed.fault() == null
          ? ExitCodes.NO_PLAN
          : ExitCodes.of(failed.fault());
    }
    if (file != null) {
      Findings.write(adversary.against(), worst, file, Origin.of(spec));
    }
    facts(adversary, worst)
        .add("evaluations", "evaluations", finding.evaluations())
        .addToJson("unproven", finding.unproven())
        .add("conclusive", finding.conclusive(), "search", Findings.words(finding))
        .print(output, file);
    Findings.noteDoubt(output, List.of(finding));
    Fault fault = worst.result().fault();
    if (fault != null) {
      output.explain(worst.result());
      return ExitCodes.of(fault);
    }
    return ExitCodes.DONE;
  }

  private Adversary.Finding search(Adversary adversary) {
    Limits limits =
        subject.limits(
            seconds != null
                ? seconds
                : evaluations == null ? USUAL_SECONDS : Double.POSITIVE_INFINITY);
    try (Progress progress = new Progress(output, "adversary")) {
      return adversary.search(
          evaluations == null ? Long.MAX_VALUE : evaluations,
          target,
          limits,
          trial -> progress.show("ratio " + shown(trial.ratio())));
    }
  }

  private Facts facts(Adversary adversary, Trial worst) {
    Solver against = adversary.against();
    boolean sound = worst.defect() == null;
    return new Facts()
        .addToJson("algorithm", adversary.solver().name())
        .addToJson("against", against == null ? null : against.name())
        .addToJson("defect", worst.defect())
        .add("problem", "problem", subject.kind)
        .add("budget", "budget", worst.instance().problem().budget())
        .add("objective", adversary.solver().name(), sound ? worst.value() : null)
        .add(
            "reference",
            against == null ? "optimum" : against.name(),
            sound ? worst.reference() : null)
        .add("ratio", sound ? worst.ratio() : null, "ratio", sound ? shown(worst.ratio()) : null)
        .add("versions", "versions", worst.instance().graph().versions())
        .add("deltas", "deltas", worst.instance().graph().deltas());
  }

  /** A ratio for people. One just above 1 is never shown as 1. */
  static String shown(double ratio) {
    return ratio > 1 && ratio < 1.001
        ? Double.toString(ratio)
        : String.format(Locale.ROOT, "%,.3f", ratio);
  }
}
