package org.deltaplan.cli.reduce;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.algorithm.exhaustive.OptimalPlans;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.Checker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optima",
    description = "Lists all optimal plans of a small graph.",
    footer = {"%nExample:", "  deltaplan optima reductions/set-cover/graph.txt"})
public final class OptimaCommand implements Callable<Integer> {
  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--max-plans",
      converter = Converters.Whole.class,
      paramLabel = "N",
      description = "List no more than this (default 100,000).")
  private long most = OptimalPlans.DEFAULT_COUNT;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "Seconds, or 10min, 2h, 1d (default 60).")
  private double seconds = 60;

  @Mixin private ProblemOptions problem;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem posed = problem.on(input);
    OptimalPlans found;
    try (Progress progress = new Progress(output, "optima")) {
      progress.show("searching");
      found =
          OptimalPlans.of(
              graph,
              posed,
              (int) Math.min(most, Integer.MAX_VALUE),
              Limits.seconds(seconds).withCancel(Interrupt.signal()));
    }
    OptimalPlans.Limit limit = found.cutShortBy();
    int count = found.plans().size();
    Facts facts =
        new Facts()
            .add("problem", "problem", posed.kind())
            .add("budget", "budget", posed.budget())
            .add("status", "status", found.status())
            .add("objective", "objective", found.optimum())
            .add("count", "plans listed", count)
            .add("complete", found.complete(), "complete", found.complete() ? "yes" : "no")
            .addToJson("cutShortBy", limit == null ? null : limit.name().toLowerCase(Locale.ROOT));
    if (output.json) {
      facts.addToJson("plans", found.plans().stream().map(plan -> json(graph, plan)).toList());
    }
    facts.print(output, null);
    if (!output.json && count > 0) {
      print(graph, found.plans());
    }
    if (limit == OptimalPlans.Limit.COUNT) {
      output.warn(
          "the list is cut short: there are more than "
              + Numbers.grouped(count)
              + " optimal plans. Raise --max-plans.");
    } else if (limit != null) {
      output.warn(
          "the list is cut short: the search was stopped "
              + (found.optimum() == null
                  ? "before it had proven the optimum."
                  : "early, and there may be more optimal plans.")
              + " Raise --time-limit.");
    }
    return found.status() == Status.INFEASIBLE
        ? ExitCodes.INFEASIBLE
        : count == 0 ? ExitCodes.NO_PLAN : ExitCodes.DONE;
  }

  private static JsonObject json(VersionGraph graph, Plan plan) {
    JsonObject json = new JsonObject();
    Plans.addCosts(json, Checker.check(graph, plan));
    json.add("plan", Plans.toJson(graph, plan));
    return json;
  }

  private void print(VersionGraph graph, List<Plan> plans) {
    output
        .out()
        .println("\nEach row is a plan: what each version is stored against, or * if whole.");
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("plan"), graph.allVersions().stream().map(v -> "<" + v.name()))
                .toArray(String[]::new));
    int number = 0;
    for (Plan plan : plans) {
      Stream<String> parents =
          IntStream.of(plan.parents()).mapToObj(v -> v == Plan.MATERIALISED ? "*" : graph.name(v));
      table.row(Stream.concat(Stream.of(++number), parents).toArray());
    }
    table.print(output.out());
  }
}
