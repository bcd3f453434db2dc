package org.deltaplan.cli.solve;

import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.Place;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The plan that {@code solve} begins from: that of {@code --start}, or the job's own last one. */
final class StartOption {
  @Reads
  @Option(
      names = "--start",
      paramLabel = "PLAN",
      description =
          "Begin from this plan, in any format that verify reads, and return none that is worse.")
  private @Nullable Path file;

  void check(Path graph) {
    if (file != null && TextFile.isStandard(file) && TextFile.isStandard(graph)) {
      throw new InputException("the graph and --start cannot both come from stdin.");
    }
  }

  /** The better of the two, or null if there is neither. */
  @Nullable Plan plan(
      Solver solver, VersionGraph graph, Problem problem, @Nullable PlanFile out, Output output) {
    Plan given =
        file == null || (out != null && awaitsAPlan(file, out, problem))
            ? null
            : read(file, graph, problem, output);
    PlanFile.Stored earlier = out == null ? null : out.stored().orElse(null);
    if (out == null || earlier == null || !earlier.isResumedBy(solver, problem)) {
      return given;
    }
    long objective = problem.objective(earlier.costs());
    if (given != null && problem.objective(Checker.check(graph, given)) <= objective) {
      return given;
    }
    output.note(
        "Going on from the plan in "
            + out.path()
            + ", with the objective "
            + Numbers.grouped(objective)
            + ". Remove that file to start afresh.");
    return earlier.plan();
  }

  /** Whether the start is the job's own output, which so far has no plan within the budget. */
  private static boolean awaitsAPlan(Path start, PlanFile out, Problem problem) {
    return Place.of(start).equals(Place.of(out.path()))
        && (!Files.exists(start)
            || out.stored().filter(last -> last.isRelaxedResult(problem)).isPresent());
  }

  /** Refuses a plan as {@code verify} would. */
  private static Plan read(Path file, VersionGraph graph, Problem problem, Output output) {
    try {
      Plan start = PlanCheck.read(graph, Plans.readAsJson(graph, file, output::warn), file, output);
      Checker.check(graph, start, problem);
      return start;
    } catch (InvalidPlanException e) {
      PlanCheck.printRefusal(problem, e, output);
      throw e;
    }
  }
}
