package org.deltaplan.cli.solve;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.io.Plans;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Checks a plan, and names the first thing wrong with it.",
    footer = {
      "%nExample:",
      "  deltaplan verify instances/branches.csv plan.json --problem msr --budget 1.5x"
    })
public final class VerifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "PLAN",
      description = "JSON with a \"plan\", as solve writes it.")
  private Path planFile;

  @Option(
      names = "--slack",
      converter = Converters.Share.class,
      paramLabel = "E",
      description = "Accept up to 1+E times the budget, as for a relaxed plan.")
  private double slack;

  @Mixin private ProblemOptions problemOptions;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (!(slack >= 0 && Double.isFinite(slack))) {
      throw new InputException("the slack must be 0 or more, not " + slack + ".");
    }
    VersionGraph graph = graphFile.read(file, output);
    Problem problem = problemOptions.on(graph);
    JsonObject json = new JsonObject();
    json.addProperty("problem", problem.kind().toString());
    json.addProperty("budget", problem.budget());
    Costs costs;
    try {
      costs = Checker.check(graph, Plans.read(graph, planFile), problem.relaxed(slack));
    } catch (InvalidPlanException e) {
      json.addProperty("valid", false);
      json.addProperty("message", e.getMessage());
      if (output.json) {
        output.print(json);
      }
      throw e;
    }
    json.addProperty("valid", true);
    json.addProperty(
        "status", (problem.allows(costs) ? Status.FEASIBLE : Status.RELAXED).toString());
    json.addProperty("objective", problem.objective(costs));
    Plans.addCosts(json, costs);
    if (output.json) {
      output.print(json);
    } else {
      output
          .out()
          .println(
              "Valid, and within "
                  + (problem.allows(costs) ? "" : "the slack on ")
                  + "the budget of "
                  + Numbers.grouped(problem.budget())
                  + ".");
      new TextTable("<", "")
          .row("storage", costs.storage())
          .row("sum of retrieval", costs.sumRetrieval())
          .row("max retrieval", costs.maxRetrieval())
          .print(output.out());
    }
    return ExitCodes.DONE;
  }
}
