package org.deltaplan.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.external.Answer;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.KnownFormats;
import org.deltaplan.io.text.Lookalikes;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/** Results and plans as JSON. */
public final class Plans {
  /** The version of the stored format. */
  public static final int FORMAT = 1;

  private static final Pattern JSON_START = Pattern.compile("\\s*+[\\[{]");
  private static final Pattern ANSWER_LINE =
      Pattern.compile("(?m)^\\h*+(\\d+[\\h,]+\\d+|none|bound\\h.*)\\h*$");

  private Plans() {}

  /** A result without its plan. */
  public static JsonObject summary(Result result) {
    JsonObject json = new JsonObject();
    Costs costs = result.costs();
    json.addProperty("format", FORMAT);
    json.addProperty("problem", result.problem().kind().toString());
    json.addProperty("budget", result.problem().budget());
    json.addProperty("algorithm", result.algorithm());
    if (result.model() != null) {
      json.addProperty("model", result.model());
    }
    json.addProperty("status", result.status().toString());
    json.addProperty("objective", costs == null ? null : result.objective());
    json.addProperty("lowerBound", result.lowerBound());
    if (result.claimedBound() != null) {
      json.addProperty("claimedBound", result.claimedBound().value());
    }
    addCosts(json, costs);
    json.addProperty("seconds", Math.round(result.seconds() * 1e6) / 1e6);
    json.addProperty("slack", result.slack());
    json.addProperty("planBy", result.planBy());
    json.addProperty("boundBy", result.boundBy());
    json.addProperty("fault", result.fault() == null ? null : result.fault().toString());
    json.addProperty("message", result.message());
    return json;
  }

  public static void addCosts(JsonObject json, @Nullable Costs costs) {
    json.addProperty("storage", costs == null ? null : costs.storage());
    json.addProperty("sumRetrieval", costs == null ? null : costs.sumRetrieval());
    json.addProperty("maxRetrieval", costs == null ? null : costs.maxRetrieval());
  }

  /** Adds what a proof shows: a bound, or with null for that, that no plan fits. */
  public static void addCertifiedBound(JsonObject json, long bound) {
    json.addProperty("certifiedBound", bound == ProofChecker.INFEASIBLE ? null : bound);
    json.addProperty("certifiedInfeasible", bound == ProofChecker.INFEASIBLE);
  }

  /** A result with its plan, which is null if there is none. */
  public static JsonObject toJson(VersionGraph graph, Result result) {
    JsonObject json = summary(result);
    json.add("plan", result.plan() == null ? null : toJson(graph, result.plan()));
    return json;
  }

  public static JsonArray toJson(VersionGraph graph, Plan plan) {
    JsonArray entries = new JsonArray();
    for (int v = 0; v < graph.versions(); v++) {
      JsonObject entry = new JsonObject();
      entry.addProperty("version", graph.name(v));
      entry.addProperty("from", plan.isMaterialised(v) ? null : graph.name(plan.parent(v)));
      entries.add(entry);
    }
    return entries;
  }

  /** Writes a result with its plan. The file is replaced whole, or stays as it was. */
  public static void write(VersionGraph graph, Result result, Path path) {
    Json.write(toJson(graph, result), path);
  }

  /** The plan in a file, not yet checked: JSON, a program's output or a solver's solution. */
  public static Plan read(VersionGraph graph, Path path) {
    return fromJson(graph, readAsJson(graph, path, warning -> {}), TextFile.label(path));
  }

  /** The content of a plan's file. A format other than JSON gives an object with just the plan. */
  public static JsonElement readAsJson(VersionGraph graph, Path path, Consumer<String> warnings) {
    String text = TextFile.read(path);
    String label = TextFile.label(path);
    if (text.isBlank() || JSON_START.matcher(text).lookingAt()) {
      return Json.parse(text, label);
    }
    Optional<String> mistaken = KnownFormats.of(text);
    if (mistaken.isPresent()) {
      throw new InputException(label + ": this is " + mistaken.get() + ", not a plan.");
    }
    Plan plan =
        SolverSolution.parse(text, label)
            // A program's comment may state an objective too.
            .filter(solution -> !solution.values().isEmpty() || !ANSWER_LINE.matcher(text).find())
            .map(solution -> new SolutionPlan(graph, solution, label).read(warnings))
            .orElseGet(() -> printed(graph, text, label, warnings));
    JsonObject json = new JsonObject();
    json.add("plan", toJson(graph, plan));
    return json;
  }

  /** The valid plan in the lines that a program prints under {@code exec:}. */
  private static Plan printed(
      VersionGraph graph, String text, String label, Consumer<String> warnings) {
    if (!ANSWER_LINE.matcher(text).find()) {
      throw new InputException(
          label
              + ": there is no plan. Expected JSON, lines 'version from', or a solution from CBC, GLPK, HiGHS or SCIP.");
    }
    IntStream.range(0, graph.versions())
        .filter(v -> graph.name(v).matches("\\d{1,9}") && !graph.name(v).equals("" + (v + 1)))
        .filter(v -> Integer.parseInt(graph.name(v)) <= graph.versions())
        .findFirst()
        .ifPresent(
            v ->
                warnings.accept(
                    "%s: the numbers are read as places in the graph's order, not as names. So %s stands for the version named %s."
                        .formatted(label, v + 1, graph.name(v))));
    Plan plan = Answer.parse(text, graph.versions(), label + ":").plan();
    if (plan == null) {
      throw new InputException(label + ": there is no plan: the program found none.");
    }
    Checker.check(graph, plan);
    return plan;
  }

  /**
   * The plan under the key {@code plan}, not yet checked. Malformed JSON is an {@link
   * InputException}; an entry that no plan of this graph could have is an {@link
   * InvalidPlanException}.
   */
  public static Plan fromJson(VersionGraph graph, JsonElement json, String label) {
    if (!(json instanceof JsonObject object)
        || !(object.get("plan") instanceof JsonArray entries)) {
      throw new InputException(
          label
              + ": there is no plan. Expected {\"plan\": [{\"version\": \"1\", \"from\": null}, ...]}.");
    }
    if (object.has("format") && !object.get("format").equals(new JsonPrimitive(FORMAT))) {
      throw new InputException(
          label
              + ": the file has format "
              + object.get("format")
              + ", and this deltaplan reads format "
              + FORMAT
              + ".");
    }
    int[] parents = new int[graph.versions()];
    Arrays.fill(parents, Plan.MISSING);
    Numbering numbering = new Numbering(graph);
    for (int i = 0; i < entries.size(); i++) {
      if (!(entries.get(i) instanceof JsonObject entry)
          || !isName(entry.get("version"))
          || !entry.has("from")
          || !(entry.get("from").isJsonNull() || isName(entry.get("from")))) {
        throw new InputException(
            label
                + ": entry "
                + (i + 1)
                + " of the plan needs a \"version\" and a \"from\" (null to materialise).");
      }
      String name = entry.get("version").getAsString();
      int version = numbering.of(name);
      if (version < 0) {
        throw new InvalidPlanException("version " + name + " is not in the graph.");
      }
      if (parents[version] != Plan.MISSING) {
        throw new InvalidPlanException("version " + name + " is in the plan twice.");
      }
      parents[version] = Plan.MATERIALISED;
      if (!entry.get("from").isJsonNull()) {
        String from = entry.get("from").getAsString();
        parents[version] = numbering.of(from);
        if (parents[version] < 0) {
          throw new InvalidPlanException(
              "delta "
                  + from
                  + " -> "
                  + name
                  + " does not exist: "
                  + from
                  + " is not in the graph.");
        }
      }
    }
    return Plan.of(parents);
  }

  /** Finds versions by name, and by looks only once a name has failed. */
  private static final class Numbering {
    private final VersionGraph graph;
    private @Nullable Lookalikes known;

    Numbering(VersionGraph graph) {
      this.graph = graph;
    }

    int of(String name) {
      int version = graph.version(name);
      if (version >= 0) {
        return version;
      }
      if (known == null) {
        known = new Lookalikes(IntStream.range(0, graph.versions()).mapToObj(graph::name));
      }
      return graph.version(known.resolve(name));
    }
  }

  private static boolean isName(@Nullable JsonElement value) {
    return value != null && value.isJsonPrimitive() && !value.getAsJsonPrimitive().isBoolean();
  }
}
