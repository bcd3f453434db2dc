package org.deltaplan.lab.picture;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.Place;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * A graph on which an algorithm does badly, with the algorithm's result and the reference that it
 * is measured against. The reference is the optimum, the rival of a search against another
 * algorithm, or the best plan known in an audit's cross-check.
 */
public final class Witness {
  /** What follows the graph's name, without its extension, in the names of the other files. */
  private static final List<String> ENDINGS =
      List.of("-algorithm.json", "-reference.json", "-plans.svg", "-plans.pdf", "-plans.tex");

  private final VersionGraph graph;
  private final Result result;
  private final Result reference;
  private final JsonObject resultJson;
  private final Picture picture;
  private final Supplier<List<String>> explanation;

  private Witness(VersionGraph graph, Result result, Result reference) {
    this.graph = graph;
    this.result = result;
    this.reference = reference;
    String name = ShortNames.of(result.algorithm());
    String other = ShortNames.of(reference.algorithm());
    String referenceName = other.equals(name) ? other + " (reference)" : other;
    Picture bare = Picture.of(graph).posing(result.problem());
    picture = with(with(bare, name, result.plan()), referenceName, reference.plan());
    resultJson = json(result);
    explanation = () -> compare(name, referenceName);
  }

  /** The same graph and reference, with something else in place of the algorithm's result. */
  Witness(Witness plain, JsonObject resultJson, Picture picture, List<String> lines) {
    graph = plain.graph;
    result = plain.result;
    reference = plain.reference;
    this.resultJson = resultJson;
    this.picture = picture;
    explanation = () -> lines;
  }

  private static Picture with(Picture picture, String name, @Nullable Plan plan) {
    return plan == null ? picture : picture.with(name, plan);
  }

  /** The witness in an adversary's find, a point of a growth, or an audit's counterexample. */
  public static Witness of(Trial trial) {
    Result rival = trial.rival();
    return new Witness(
        trial.instance().graph(), trial.result(), rival != null ? rival : best(trial));
  }

  private static Result best(Trial trial) {
    Trial.Case instance = trial.instance();
    Problem problem = instance.problem();
    String name = instance.proven() ? "optimum" : "best known";
    Plan plan = instance.best();
    if (plan == null) {
      return new Result(
          problem,
          name,
          Status.INFEASIBLE,
          null,
          null,
          null,
          0,
          0,
          null,
          null,
          null,
          "no plan is within the budget.");
    }
    Plan own = trial.result().plan();
    plan = own == null ? plan : nearest(instance.graph(), problem, plan, own);
    Costs costs = Checker.check(instance.graph(), plan, problem);
    Status status = instance.proven() ? Status.OPTIMAL : Status.FEASIBLE;
    Long bound = instance.proven() ? instance.optimum() : null;
    return new Result(problem, name, status, plan, costs, bound, 0, 0, null, null, null, null);
  }

  /**
   * Settles ties towards the algorithm's plan, so that the differences shown are those that matter.
   */
  private static Plan nearest(VersionGraph graph, Problem problem, Plan best, Plan own) {
    long objective = problem.objective(Checker.check(graph, best));
    Plan near = reaches(graph, problem, own, objective) ? own : best;
    for (Plan before = null; !near.equals(before); ) {
      before = near;
      for (int v = 0; v < graph.versions(); v++) {
        Plan next = near.with(v, own.parent(v));
        near = reaches(graph, problem, next, objective) ? next : near;
      }
    }
    return near;
  }

  private static boolean reaches(VersionGraph graph, Problem problem, Plan plan, long objective) {
    try {
      return problem.objective(Checker.check(graph, plan, problem)) == objective;
    } catch (InvalidPlanException cycleOrOverBudget) {
      return false;
    }
  }

  public VersionGraph graph() {
    return graph;
  }

  /** The algorithm's. It has no plan if the algorithm gave none, or an invalid one. */
  public Result result() {
    return result;
  }

  /** It has no plan if the problem is infeasible. */
  public Result reference() {
    return reference;
  }

  /** The plans that there are, side by side. */
  public Picture picture() {
    return picture;
  }

  /** A few lines on where the two plans differ, and what that costs. */
  public List<String> explanation() {
    return explanation.get();
  }

  private List<String> compare(String name, String referenceName) {
    return result.hasPlan() && reference.hasPlan()
        ? picture.explanation()
        : List.of(
            (result.hasPlan()
                    ? name + " has a plan over the budget. "
                    : name + " has no valid plan. ")
                + (reference.hasPlan()
                    ? "The objective of "
                        + referenceName
                        + " is "
                        + Numbers.grouped(reference.objective())
                        + "."
                    : "No plan is within the budget."));
  }

  /**
   * The files that {@link #write} makes for {@code worst.csv}: that one, {@code
   * worst-algorithm.json}, {@code worst-reference.json}, and {@code worst-plans} as {@code .svg},
   * {@code .pdf} and {@code .tex}. Nothing goes beside stdout or a device.
   */
  public static List<Path> files(Path graph) {
    return Place.isStream(graph)
        ? List.of(graph)
        : Stream.concat(Stream.of(graph), ENDINGS.stream().map(end -> beside(graph, end))).toList();
  }

  /** Where {@code verify} looks for the proof of {@code worst.csv}: {@code worst-proof.gz}. */
  public static Path proofFile(Path graph) {
    return beside(graph, "-proof.gz");
  }

  private static Path beside(Path graph, String ending) {
    String name = String.valueOf(graph.getFileName());
    return graph.resolveSibling(name.replaceFirst("(?i)(?<=.)(\\.[a-z]+)?(\\.gz)?$", "") + ending);
  }

  /** Lets {@code auto} certify the optimum, or as much of it as it can within the limits. */
  public Proofs.Certified certify(Limits limits) {
    Plan best = reference.status() == Status.RELAXED ? null : reference.plan();
    return Proofs.solve(
        Solvers.named("auto"),
        graph,
        result.problem(),
        best == null ? limits : limits.withStart(best));
  }

  /**
   * Writes the graph, and beside it both plans and their picture. Gives the {@link #files}.
   *
   * @param header the comments above the graph; by default its problem and budget
   */
  public List<Path> write(Path file, String... header) {
    Problem problem = result.problem();
    String[] posed = {"problem: " + problem.kind(), "budget: " + problem.budget()};
    List<Path> files = files(file);
    Graphs.write(graph, file, header.length > 0 ? header : posed);
    if (files.size() > 1) {
      Json.write(resultJson, files.get(1));
      Json.write(json(reference), files.get(2));
      files.subList(3, files.size()).forEach(picture::write);
    }
    return files;
  }

  /** Internal: the content of {@code worst-algorithm.json}. */
  public JsonObject resultJson() {
    return resultJson.deepCopy();
  }

  /** One of its results as it is stored: without the time, so that a search repeats exactly. */
  public JsonObject json(Result which) {
    JsonObject json = Plans.toJson(graph, which);
    json.remove("seconds");
    return json;
  }
}
