package org.deltaplan.cli.solve;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.OverspendOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.lab.check.WitnessCheck;
import org.deltaplan.lab.check.WitnessFolder;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Checks a plan, a proof of a bound, or witnesses, and names the first thing wrong with each.",
    footer = {
      "%nExamples:",
      "  deltaplan verify instances/branches.csv plan.json --problem msr --budget 1.5x",
      "  deltaplan verify docs/growth"
    })
public final class VerifyCommand implements Callable<Integer> {
  @Reads
  @Parameters(
      index = "0",
      paramLabel = "GRAPH",
      description = ProblemOptions.GRAPH + " Given alone, a witness or a folder of them.")
  private Path file;

  @Reads
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PLAN",
      description =
          "JSON with a \"plan\", lines 'version from', or a solution from CBC, GLPK, HiGHS or SCIP. With --proof it may be left out.")
  private @Nullable Path planFile;

  @Reads
  @Option(
      names = "--proof",
      paramLabel = "FILE",
      description = "Derive a lower bound from this certificate, as solve --proof writes it.")
  private @Nullable Path proofFile;

  @Option(
      names = "--slack",
      converter = Converters.Share.class,
      paramLabel = "E",
      description = "Accept up to 1+E times the budget, as for a relaxed plan.")
  private double slack;

  @Mixin private OverspendOption overspend;
  @Mixin private ProofCheck proofs;
  @Mixin private ProblemOptions problemOptions;
  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (!(slack >= 0 && Double.isFinite(slack))) {
      throw new InputException("the slack must be 0 or more, not " + slack + ".");
    }
    try {
      return planFile == null && proofFile == null ? checkWitnesses() : checkOne();
    } catch (ProofCheck.Unfinished e) {
      if (output.json) {
        output.print(PlanCheck.noVerdict(String.valueOf(e.getMessage())));
      }
      output.note(String.valueOf(e.getMessage()));
      return ExitCodes.NO_PLAN;
    }
  }

  private int checkWitnesses() {
    WitnessFolder folder = WitnessFolder.at(file);
    if (folder.graphs().isEmpty()) {
      throw new InputException(
          Files.isDirectory(file)
              ? file
                  + ": no graph in this folder has a NAME-reference.json beside it, as a witness does."
              : "there is nothing to verify. Give a PLAN, or --proof FILE.");
    }
    WitnessCheck check =
        new WitnessCheck(
            graph -> graphFile.readWithHeader(graph, output),
            problemOptions::on,
            (graph, problem, proof) -> proofs.bound(graph, problem, proof, output),
            plugins.catalogue());
    WitnessFolder.Findings findings = folder.check(check);
    new WitnessPrinter(findings).print(output);
    return findings.valid() ? ExitCodes.DONE : ExitCodes.FAILED_CHECK;
  }

  private int checkOne() {
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem problem = problemOptions.on(input);
    Problem allowed = problem.relaxed(Math.max(slack, overspend.slack()));
    Costs costs;
    Long bound;
    try {
      costs = plan(graph).map(plan -> Checker.check(graph, plan, allowed)).orElse(null);
      bound = proofFile == null ? null : proofs.bound(graph, problem, proofFile, output);
    } catch (InvalidPlanException | InvalidProofException e) {
      PlanCheck.printRefusal(problem, e, output);
      throw e;
    }
    Status status = status(problem, costs, bound);
    JsonObject json = PlanCheck.verdict(problem, true);
    json.addProperty("status", status.toString());
    json.addProperty("objective", costs == null ? null : problem.objective(costs));
    if (bound != null) {
      json.addProperty("lowerBound", bound == ProofChecker.INFEASIBLE ? null : bound);
    }
    Plans.addCosts(json, costs);
    if (output.json) {
      output.print(json);
    } else {
      describe(problem, costs, bound, status);
    }
    return ExitCodes.DONE;
  }

  /** Beside a proof, a result whose plan is null stands for no plan. */
  private Optional<Plan> plan(VersionGraph graph) {
    if (planFile == null) {
      return Optional.empty();
    }
    JsonElement json = Plans.readAsJson(graph, planFile, output::warn);
    if (proofFile != null
        && json instanceof JsonObject result
        && result.get("plan") instanceof JsonNull) {
      return Optional.empty();
    }
    return Optional.of(PlanCheck.read(graph, json, planFile, output));
  }

  private static Status status(Problem problem, @Nullable Costs costs, @Nullable Long bound) {
    if (costs == null) {
      return bound != null && bound == ProofChecker.INFEASIBLE ? Status.INFEASIBLE : Status.UNKNOWN;
    }
    if (!problem.allows(costs)) {
      return Status.RELAXED;
    }
    return bound != null && bound == problem.objective(costs) ? Status.OPTIMAL : Status.FEASIBLE;
  }

  private void describe(
      Problem problem, @Nullable Costs costs, @Nullable Long bound, Status status) {
    String budget = "the budget of " + Numbers.grouped(problem.budget());
    if (costs != null) {
      output
          .out()
          .println(
              "Valid, and within " + (problem.allows(costs) ? "" : "the slack on ") + budget + ".");
      new TextTable("<", "")
          .row("storage", costs.storage())
          .row("sum of retrieval", costs.sumRetrieval())
          .row("max retrieval", costs.maxRetrieval())
          .print(output.out());
    }
    if (bound != null) {
      output
          .out()
          .println(
              "The proof shows that no plan is within "
                  + budget
                  + (bound == ProofChecker.INFEASIBLE
                      ? ""
                      : " with an objective below " + Numbers.grouped(bound))
                  + (status == Status.OPTIMAL ? ", so this plan is optimal." : "."));
    }
  }
}
