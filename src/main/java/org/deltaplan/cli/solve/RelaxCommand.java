package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.algorithm.mip.FractionalSolution;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.algorithm.mip.Relaxation;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ModelOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Relaxations;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Extremes;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "relax",
    description = "Solves a model's linear relaxation, for the graph as given.",
    footer = {
      "%nExample:",
      "  deltaplan relax instances/branches.csv --problem msr --budget 1.5x --model flow --solution"
    })
public final class RelaxCommand implements Callable<Integer> {
  /** A longer fraction is left to the JSON. */
  private static final int LONGEST_FRACTION_SHOWN = 40;

  /** A share below this is rounding, in a solution that is not exact. */
  private static final double ZERO = 1e-9;

  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(names = "--solution", description = "Also give the share of each arc that is stored.")
  private boolean wantsSolution;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "Seconds, or 10min, 2h, 1d (default 60).")
  private double seconds = 60;

  @Mixin private ModelOption formulation;
  @Mixin private ProblemOptions problem;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Limits limits = Limits.seconds(seconds).withCancel(Interrupt.signal());
    GraphFile input = graphFile.readWithHeader(file, output);
    long start = limits.clock().nanos();
    Problem posed = problem.on(input);
    PlanModel model;
    Relaxation relaxation = Relaxation.unknown();
    try (Progress progress = new Progress(output, "relax")) {
      progress.show("building the model");
      model = built(input.graph(), posed, limits.countdown());
      if (model != null) {
        progress.show(Numbers.grouped(model.variables().size()) + " variables");
        double left = Math.max(1e-6, seconds - limits.clock().secondsSince(start));
        relaxation = Relaxation.of(model, limits.withSeconds(left));
      }
    }
    double used = limits.clock().secondsSince(start);
    String message = message(input.graph(), posed, relaxation, limits, used);
    Facts facts = facts(posed, model, relaxation, used).addToJson("message", message);
    JsonArray arcs =
        wantsSolution && model != null && relaxation.hasValue() ? arcs(model, relaxation) : null;
    (wantsSolution ? facts.addToJson("solution", arcs) : facts).print(output, null);
    if (arcs != null && !output.json) {
      output.out().println();
      table(arcs).print(output.out());
    }
    output.out().flush();
    if (message != null) {
      output.note(message);
    }
    return relaxation.hasValue()
        ? ExitCodes.DONE
        : relaxation.status() == Status.INFEASIBLE ? ExitCodes.INFEASIBLE : ExitCodes.NO_PLAN;
  }

  /** Null if the time is over first. */
  private @Nullable PlanModel built(VersionGraph graph, Problem posed, BooleanSupplier over) {
    try {
      return formulation.build(
          plugins.catalogue(),
          graph,
          posed,
          () -> {
            if (over.getAsBoolean()) {
              throw new Stop(Fault.TIMEOUT, "the model was not built in time.");
            }
          });
    } catch (Stop stop) {
      if (stop.fault() != Fault.TIMEOUT) {
        throw stop;
      }
      return null;
    }
  }

  private static Facts facts(
      Problem posed, @Nullable PlanModel model, Relaxation relaxation, double used) {
    BigFraction bound = relaxation.lowerBound().orElse(null);
    BigDecimal proven = bound == null ? null : Fractions.decimal(bound);
    String fraction = bound != null && relaxation.isExact() ? Fractions.text(bound) : null;
    BigDecimal value =
        relaxation.isExact() || !relaxation.hasValue()
            ? proven
            : Fractions.plain(BigDecimal.valueOf(relaxation.value()));
    boolean spelt =
        fraction != null && fraction.contains("/") && fraction.length() <= LONGEST_FRACTION_SHOWN;
    Facts facts =
        new Facts()
            .add("problem", "problem", posed.kind())
            .add("budget", "budget", posed.budget())
            .add("model", "model", model == null ? null : model.formulation().model())
            .add("variables", "variables", model == null ? null : model.variables().size())
            .add("rows", "rows", model == null ? null : model.rows().size())
            .add("status", "status", relaxation.hasValue() ? "solved" : relaxation.status())
            .add(
                "value",
                value,
                "LP value",
                value == null
                    ? null
                    : value.toPlainString()
                        + (fraction == null
                            ? " (in floating point)"
                            : spelt
                                ? " (exactly " + fraction + ")"
                                : value.scale() == 0 ? " (exact)" : " (exact, rounded down)"))
            .addToJson("exact", relaxation.isExact())
            .addToJson("fraction", fraction)
            .addToJson("lowerBound", proven);
    if (proven != null && fraction == null) {
      facts.add("lowerBound", proven, "proven at least", proven.toPlainString());
    }
    return facts.add("seconds", Math.round(used * 1e6) / 1e6, "time", TextTable.seconds(used));
  }

  private static @Nullable String message(
      VersionGraph graph, Problem posed, Relaxation relaxation, Limits limits, double used) {
    if (relaxation.hasValue()) {
      return null;
    }
    if (relaxation.status() == Status.INFEASIBLE) {
      long least = new Extremes(graph.network(), posed).spent;
      return "Infeasible: GLOP finds no fractional solution. "
          + (least > posed.budget()
              ? "A plan needs a budget of " + Numbers.grouped(least) + "."
              : "Yet a plan fits the budget, so the model leaves it out, or floating point has failed.");
    }
    return limits.cancelled()
        ? "No value: interrupted."
        : used >= 0.99 * limits.timeLimit()
            ? "No value: the time limit has passed. Give a longer --time-limit, or a smaller --model."
            : "No value: GLOP fails on these numbers in floating point. Give the costs in a larger unit.";
  }

  private static JsonArray arcs(PlanModel model, Relaxation relaxation) {
    IntFunction<BigFraction> share =
        arc ->
            relaxation.value(arc) < ZERO
                ? BigFraction.ZERO
                : new BigFraction(Math.min(1, relaxation.value(arc)));
    FractionalSolution exact = relaxation.isExact() ? relaxation.solution().orElseThrow() : null;
    return Relaxations.arcs(model.graph(), exact == null ? share : exact::value, exact != null);
  }

  private static TextTable table(JsonArray arcs) {
    TextTable table = new TextTable("<version", "<from", "<share");
    for (JsonElement each : arcs) {
      JsonObject arc = each.getAsJsonObject();
      JsonElement fraction = arc.get("fraction");
      boolean spelt =
          !fraction.isJsonNull() && fraction.getAsString().length() <= LONGEST_FRACTION_SHOWN;
      table.row(
          arc.get("version").getAsString(),
          arc.get("from").isJsonNull() ? "(whole)" : arc.get("from").getAsString(),
          (spelt ? fraction : arc.get("share")).getAsString());
    }
    return table;
  }
}
