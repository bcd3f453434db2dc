package org.deltaplan.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** The file of {@code solve --out}, in which no plan replaces a better one for the same problem. */
final class PlanFile {
  /** Another run's plan for this problem, with the costs that the checker finds. */
  record Stored(Plan plan, Costs costs, JsonObject json) {
    /**
     * Whether a run of this algorithm is the same job again, with something to go on from. A
     * heuristic or a program takes no start, which would only hide its own result once it has one.
     */
    boolean isResumedBy(Solver solver, Problem problem) {
      boolean takesStart =
          Solvers.isPlugIn(solver) || solver.guarantee(problem.kind()).equals(Guarantee.EXACT);
      boolean cutShort = json.get("message") instanceof JsonPrimitive;
      return new JsonPrimitive(solver.name()).equals(json.get("algorithm"))
          && problem.allows(costs)
          && (takesStart || cutShort);
    }

    /** Whether a run wrote it with leave to exceed the budget, and it does. */
    boolean isRelaxedResult(Problem problem) {
      return !problem.allows(costs)
          && new JsonPrimitive(Status.RELAXED.toString()).equals(json.get("status"));
    }

    private double statedBound() {
      return json.get("lowerBound") instanceof JsonPrimitive bound && bound.isNumber()
          ? bound.getAsDouble()
          : 0;
    }
  }

  private final Path path;
  private final VersionGraph graph;
  private final Problem problem;

  /** Tells whether the file has changed since it was last read or written here. */
  private String stamp = "";

  private @Nullable Stored stored;

  PlanFile(Path path, VersionGraph graph, Problem problem) {
    this.path = path;
    this.graph = graph;
    this.problem = problem;
  }

  Path path() {
    return path;
  }

  /** What another run has left in the file, before this one or beside it. */
  synchronized Optional<Stored> stored() {
    String now = stamp();
    if (!now.equals(stamp)) {
      stamp = now;
      stored = read();
    }
    return Optional.ofNullable(stored);
  }

  /**
   * Saves a run's state, unless the file has a better plan, or as good a plan and a higher bound.
   */
  synchronized void checkpoint(Result soFar) {
    Costs costs = requireNonNull(soFar.costs());
    long bound = requireNonNullElse(soFar.lowerBound(), 0L);
    if (stored()
        .filter(
            other ->
                beats(other.costs, costs)
                    || (!beats(costs, other.costs) && other.statedBound() > bound))
        .isEmpty()) {
      replace(Plans.toJson(graph, soFar));
    }
  }

  /**
   * Saves a run's result, or gives the better plan that stays in its place. A tie goes to the
   * result, since its bound is known to be for this graph.
   */
  synchronized Optional<Stored> finish(Result result, JsonObject json) {
    Optional<Stored> better =
        stored().filter(other -> beats(other.costs, requireNonNull(result.costs())));
    if (better.isEmpty()) {
      replace(json);
    }
    return better;
  }

  /** A plan within the budget beats any that is over it. */
  private boolean beats(Costs one, Costs other) {
    if (problem.allows(one) != problem.allows(other)) {
      return problem.allows(one);
    }
    return problem.objective(one) < problem.objective(other)
        && (problem.allows(one) || problem.spent(one) <= problem.spent(other));
  }

  private void replace(JsonObject json) {
    Json.write(json, path);
    stamp = stamp();
    stored = null;
  }

  private String stamp() {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.fileKey() + " " + file.lastModifiedTime() + " " + file.size();
    } catch (IOException missing) {
      return "";
    }
  }

  /** Null if the file holds anything else, which the user has asked to replace. */
  private @Nullable Stored read() {
    try {
      if (!(Json.read(path) instanceof JsonObject json)
          || contradicts(json, "problem", new JsonPrimitive(problem.kind().toString()))
          || contradicts(json, "budget", new JsonPrimitive(problem.budget()))) {
        return null;
      }
      Plan plan = Plans.fromJson(graph, json, path.toString());
      Costs costs = Checker.check(graph, plan);
      return RecordedCosts.mismatch(json, costs).isEmpty() ? new Stored(plan, costs, json) : null;
    } catch (InputException | InvalidPlanException e) {
      return null;
    }
  }

  /** Numbers are compared as text, since Gson would round them to doubles. */
  private static boolean contradicts(JsonObject json, String key, JsonPrimitive value) {
    return json.has(key) && !json.get(key).toString().equals(value.toString());
  }
}
