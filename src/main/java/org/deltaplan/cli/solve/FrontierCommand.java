package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.DecompositionOption;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.LimitOptions;
import org.deltaplan.cli.option.PlotOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.FrontierProofs;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.report.Plots;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "frontier",
    description = "Traces the trade-off between storage and retrieval.",
    footer = {
      "%nExample:",
      "  deltaplan frontier instances/branches.csv --retrieval sum --algorithm dp-msr --up-to 3x"
    })
public final class FrontierCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--retrieval",
      paramLabel = "sum|max",
      description = "The measure of retrieval. Default: that of the problem in the graph's header.")
  private @Nullable String retrieval;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      defaultValue = "auto",
      description = "See 'deltaplan algorithms' (default auto).")
  private String algorithm;

  @Option(
      names = "--up-to",
      paramLabel = "B",
      description = "The most storage of interest (default: all). " + ProblemOptions.BUDGET)
  private @Nullable String upTo;

  @Option(names = "--plans", description = "With --json, give each point its plan.")
  private boolean plans;

  @WritesInto
  @Option(
      names = "--proofs",
      paramLabel = "DIR",
      description = "Give only certified bounds, and keep the proof of each here.")
  private @Nullable Path proofFolder;

  @Mixin private PlotOption plot;
  @Mixin private LimitOptions limitOptions;
  @Mixin private DecompositionOption decomposition;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Solver solver = plugins.catalogue().named(algorithm);
    Optional<Problem.Kind> given = Optional.ofNullable(retrieval).map(FrontierCommand::kindFor);
    plot.check();
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem.Kind kind = kindFor(measure(given.or(input::kind).orElseThrow(this::noMeasure)));
    Problem range =
        upTo == null ? new Problem(kind, Long.MAX_VALUE) : Budgets.parse(kind, upTo, graph);
    Limits limits = decomposition.addTo(limitOptions.limits(), graph);
    Frontier frontier;
    try (Progress progress = new Progress(output, solver.name())) {
      progress.show("tracing the frontier");
      frontier =
          proofFolder == null
              ? solver.frontier(graph, kind, range.budget(), limits)
              : certified(solver, graph, range, limits, proofFolder);
    }
    if (output.json) {
      output.print(json(graph, solver, kind, frontier));
    } else if (!frontier.points().isEmpty()) {
      table(kind, frontier).print(output.out());
    }
    output.out().flush();
    plot.draw(name -> Plots.frontier(name, solver.name(), kind, frontier), file);
    if (!frontier.bounds().isEmpty() && proofFolder == null) {
      output.noteIfClaimed(solver);
    }
    if (!frontier.complete()) {
      output.note("The frontier is incomplete: " + frontier.message());
    }
    if (!frontier.points().isEmpty()) {
      return ExitCodes.DONE;
    }
    Result smallest = Solvers.named("min-storage").solve(graph, range, limits);
    if (smallest.hasPlan()) {
      output.note("No plan from " + solver.name() + ".");
      return ExitCodes.NO_PLAN;
    }
    output.explain(smallest);
    return ExitCodes.INFEASIBLE;
  }

  /** If the algorithm has no proofs of its own, {@code auto} runs after it for the bounds. */
  private Frontier certified(
      Solver solver, VersionGraph graph, Problem range, Limits limits, Path folder) {
    FrontierProofs.requireWritable(folder, range);
    Frontier own =
        solver instanceof CertifyingSolver
            ? null
            : solver.frontier(graph, range.kind(), range.budget(), limits);
    CertifyingSolver prover = (CertifyingSolver) (own == null ? solver : Solvers.named("auto"));
    Set<ProofSize.Limit> reached = new TreeSet<>();
    Frontier proven = FrontierProofs.trace(prover, graph, range, limits, folder, reached::add);
    if (!reached.isEmpty()) {
      output.note("Some proofs were kept to " + ProofSize.Limit.consequence(reached));
    }
    return own == null
        ? proven
        : new Frontier(own.points(), proven.bounds(), own.complete(), own.message());
  }

  private static Problem.Kind kindFor(String measure) {
    return switch (measure.toLowerCase(Locale.ROOT)) {
      case "sum" -> Problem.Kind.MSR;
      case "max" -> Problem.Kind.MMR;
      default -> throw new InputException("--retrieval is sum or max, not '" + measure + "'.");
    };
  }

  private static String measure(Problem.Kind kind) {
    return kind.sumsRetrieval() ? "sum" : "max";
  }

  private InputException noMeasure() {
    return new InputException(
        TextFile.label(file) + ": no header names a problem. Give --retrieval sum or max.");
  }

  private JsonObject json(VersionGraph graph, Solver solver, Problem.Kind kind, Frontier frontier) {
    JsonArray points = new JsonArray();
    for (Frontier.Point point : frontier.points()) {
      JsonObject entry = pair(point.storage(), point.retrieval());
      entry.addProperty("lowerBound", frontier.boundAt(point.storage()));
      if (plans) {
        entry.add("plan", Plans.toJson(graph, point.plan()));
      }
      points.add(entry);
    }
    JsonArray bounds = new JsonArray();
    for (Frontier.Bound bound : frontier.bounds()) {
      JsonObject entry = pair(bound.storage(), bound.retrieval());
      if (proofFolder != null) {
        Path proof = FrontierProofs.file(proofFolder, new Problem(kind, bound.storage()));
        entry.addProperty("proof", String.valueOf(proof.getFileName()));
      }
      bounds.add(entry);
    }
    JsonObject json = new JsonObject();
    json.addProperty("algorithm", solver.name());
    json.addProperty("retrieval", measure(kind));
    json.addProperty("complete", frontier.complete());
    json.addProperty("message", frontier.message());
    json.add("points", points);
    json.add("bounds", bounds);
    return json;
  }

  private static JsonObject pair(long storage, long retrieval) {
    JsonObject json = new JsonObject();
    json.addProperty("storage", storage);
    json.addProperty("retrieval", retrieval);
    return json;
  }

  private static TextTable table(Problem.Kind kind, Frontier frontier) {
    TextTable table =
        new TextTable("storage", measure(kind) + " retrieval", "lower bound", "materialised");
    for (Frontier.Point point : frontier.points()) {
      table.row(
          point.storage(),
          point.retrieval(),
          frontier.boundAt(point.storage()),
          IntStream.range(0, point.plan().versions()).filter(point.plan()::isMaterialised).count());
    }
    return table;
  }
}
