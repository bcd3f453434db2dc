package org.deltaplan.cli.audit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Origin;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.ClassOptions;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.StartOptions;
import org.deltaplan.cli.option.SubjectOptions;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.graph.property.LeastCost;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.picture.GapWitness;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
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
        "Searches graphs and budgets for an algorithm's worst ratio to the optimum, or a model's worst integrality gap, and shrinks its find.",
    footer = {
      "%nExamples:",
      "  deltaplan adversary --algorithm lmg --problem msr --time-limit 5 --out worst.txt",
      "  deltaplan adversary --algorithm lmg --start instances/lmg-trap.txt --out worse.txt",
      "  deltaplan adversary --gap-of flow --problem bmr --time-limit 5 --out gap.csv"
    })
public final class AdversaryCommand implements Callable<Integer> {
  private static final double USUAL_SECONDS = 15;
  private static final int USUAL_VERSIONS = 6;
  private static final long USUAL_COST = 1_000_000;

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions subject;

  @Option(
      names = "--gap-of",
      paramLabel = "MODEL",
      description =
          "In place of --algorithm: maximise the optimum over this model's LP value, or over the bound that a program reports.")
  private @Nullable String gapOf;

  @Option(names = "--against", paramLabel = "A", description = Findings.AGAINST)
  private @Nullable String rival;

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = "msr, mmr, bsr or bmr. Default: as in the header of --start.")
  private Problem.@Nullable Kind kind;

  @Mixin private StartOptions from;

  @Option(
      names = "--versions",
      paramLabel = "N",
      description = "At most this many (default 6, or those of --start; at most 1000).")
  private @Nullable Integer versions;

  @Mixin private ClassOptions graphs;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Converters.Whole.class,
      description = "The largest cost (default 1e6, or the largest of --start).")
  private @Nullable Long maxCost;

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
      names = "--overspend",
      paramLabel = "B",
      description = "Maximise the objective among the plans that use at most B times the budget.")
  private @Nullable Double overspend;

  @Option(
      names = "--overspend-within",
      paramLabel = "A",
      description =
          "Maximise the spending over the budget, among the plans whose objective is at most A times the optimum.")
  private @Nullable Double within;

  @Writes
  @Option(
      names = "--out",
      paramLabel = "GRAPH",
      description =
          "CSV if it ends in .csv, else an edge list. Both plans and their picture go beside it. Default: stdout, unless --json.")
  private @Nullable Path given;

  @Mixin private WitnessProofs proofs;
  @Mixin private Output output;

  @Override
  public Integer call() {
    try (ClassOptions options = graphs) {
      return search(options);
    }
  }

  private int search(ClassOptions options) {
    StartOptions.Start start = from.read(kind, output);
    Adversary adversary = adversary(start, options);
    Path file = given != null || output.json ? given : Path.of("-");
    if (gapOf != null) {
      proofs.wantWherePossible(file);
    }
    proofs.requireRoomBeside(file);
    if (file != null) {
      Facts.requireOneOnStdout(output, file);
      Witness.files(file).forEach(AtomicFile::requireWritable);
      if (start != null) {
        start.requireKeptIn(file);
      }
    }
    Limits limits =
        subject.limits(
            seconds != null
                ? seconds
                : evaluations == null ? USUAL_SECONDS : Double.POSITIVE_INFINITY);
    Adversary.Finding finding = search(adversary, start, limits);
    Trial worst = finding.worst();
    Result failed = finding.lastWithoutPlan();
    Findings.noteLeftOut(output, finding, gapOf != null);
    if (worst == null) {
      output.note("No instance gave a ratio.");
      return failed == null || failed.fault() == null
          ? ExitCodes.NO_PLAN
          : ExitCodes.of(failed.fault());
    }
    GapWitness ofGap =
        gapOf == null || worst.defect() != null ? null : GapWitness.of(worst, adversary.solver());
    GapReport gap = ofGap == null ? null : new GapReport(ofGap.gap(), worst);
    Witness witness = ofGap == null ? Witness.of(worst) : ofGap.witness();
    String origin = Origin.of(spec);
    String[] header =
        gap == null
            ? Findings.header(worst, witness, adversary.graphs(), origin)
            : gap.header(adversary.graphs(), origin);
    List<Path> written =
        file == null ? List.of() : proofs.addTo(witness.write(file, header), witness, output);
    Double epsilon = limits.epsilon().isPresent() ? limits.epsilon().getAsDouble() : null;
    (gap == null ? facts(adversary, worst, witness) : gap.facts())
        .addToJson("repeats", worst.unrepeated() == null)
        .add("versions", "versions", worst.instance().graph().versions())
        .add("deltas", "deltas", worst.instance().graph().deltas())
        .add("evaluations", "evaluations", finding.evaluations())
        .addToJson("unproven", finding.unproven())
        .add("conclusive", finding.conclusive(), "search", Findings.words(finding))
        .addToJson("witness", WitnessJson.of(witness, epsilon, worst.instance().seed(), written))
        .print(output, file);
    if (file != null && !output.json) {
      explain(witness, written, TextFile.isStandard(file) ? output.err() : output.out());
    }
    Findings.noteDoubt(output, List.of(finding));
    Fault fault = worst.result().fault();
    if (fault != null) {
      output.explain(worst.result());
      return ExitCodes.of(fault);
    }
    if (worst.defect() != null) {
      output.note("Invalid bound from " + adversary.solver().name() + ": " + worst.defect());
      return ExitCodes.FAILED_CHECK;
    }
    return ExitCodes.DONE;
  }

  private Adversary adversary(StartOptions.@Nullable Start start, ClassOptions options) {
    Problem.Kind posed = start != null ? start.kind() : kind;
    if (posed == null) {
      throw new InputException("give --problem, or --start with a graph whose header poses one.");
    }
    if (overspend != null && within != null) {
      throw new InputException(
          "give --overspend or --overspend-within: one factor is maximised while the other holds.");
    }
    VersionGraph graph = start == null ? null : start.graph();
    GraphSpace space =
        options.space(
            graph != null && GraphSpace.isWeighted(graph),
            graph == null ? 1 : Math.min(1, LeastCost.of(graph)),
            maxCost != null
                ? maxCost
                : Math.max(USUAL_COST, graph == null ? 0 : GraphSpace.largestCost(graph)));
    if (versions != null) {
      space.requireWithin(versions);
    }
    return new Adversary(
        gapOf == null ? subject.solver() : subject.bounder(gapOf),
        subject.other(rival),
        posed,
        GraphClass.of(space),
        versions != null
            ? versions
            : Math.max(USUAL_VERSIONS, graph == null ? 0 : graph.versions()),
        within != null
            ? new Adversary.Aim(true, within, gapOf != null)
            : new Adversary.Aim(false, overspend == null ? 1 : overspend, gapOf != null));
  }

  private Adversary.Finding search(
      Adversary adversary, StartOptions.@Nullable Start start, Limits limits) {
    long most = evaluations == null ? Long.MAX_VALUE : evaluations;
    try (Progress progress = new Progress(output, "adversary")) {
      Consumer<Trial> show = trial -> progress.show("ratio " + Numbers.ratio(trial.ratio(), false));
      return start == null
          ? adversary.search(most, target, limits, show)
          : adversary.searchFrom(start.graph(), start.budget(), most, target, limits, show);
    }
  }

  private void explain(Witness witness, List<Path> written, PrintWriter out) {
    out.println();
    Findings.explain(witness.explanation(), out);
    out.flush();
    if (written.size() > 1) {
      output.note(
          written.stream().map(Path::toString).collect(Collectors.joining(", ", "Wrote ", ".")));
    }
  }

  private Facts facts(Adversary adversary, Trial worst, Witness witness) {
    Solver against = adversary.against();
    boolean sound = worst.defect() == null;
    Problem problem = worst.instance().problem();
    Facts facts =
        new Facts()
            .addToJson("algorithm", adversary.solver().name())
            .addToJson("against", against == null ? null : against.name())
            .addToJson("defect", worst.defect())
            .add("problem", "problem", adversary.kind())
            .add("budget", "budget", problem.budget());
    Costs costs = worst.result().costs();
    if (costs != null && (adversary.aim().overspending() || !problem.allows(costs))) {
      facts.add("spent", "spent", problem.spent(costs));
    }
    return facts
        .add("objective", adversary.solver().name(), sound ? worst.result().objective() : null)
        .add(
            "reference",
            witness.reference().algorithm(),
            sound ? witness.reference().objective() : null)
        .add(
            "ratio",
            sound ? Ratios.json(worst.ratio()) : null,
            adversary.aim().overspending() ? "spent over budget" : "ratio",
            sound ? Ratios.words(worst) : null)
        .addToJson("atLeast", sound && worst.isLowerBound())
        .addToJson("unbounded", sound && Double.isInfinite(worst.ratio()));
  }
}
