package org.deltaplan.lab.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * A source instance on which a reduction breaks a claim. Its text is a complete counterexample.
 *
 * @param choices those that draw the instance, each as its distance from the lowest allowed
 * @param source null only if drawing it failed; the graph and the problem may be missing likewise
 * @param description the source instance in words
 * @param plan the plan at fault, if the failure is about one
 * @param <I> an instance of the source problem
 */
public record Failure<I>(
    Kind kind,
    List<Long> choices,
    @Nullable I source,
    String description,
    @Nullable VersionGraph graph,
    @Nullable Problem problem,
    @Nullable Plan plan,
    String expected,
    String found) {

  /** What went wrong. */
  public enum Kind {
    ASSUMPTION("the graph is not in the class that is claimed"),
    NO_PLAN("the source has a solution, but the graph has no plan for it"),
    NO_SOLUTION("the graph has a plan, but the source has no solution"),
    OPTIMUM("the optima do not correspond"),
    NOT_A_SOLUTION("a plan maps back to something that is no solution"),
    NOT_OPTIMAL("an optimal plan maps back to a solution that is not optimal"),
    FACTOR("the approximation factor does not carry over"),
    CANDIDATES("a plan maps back to a solution that is better than all the candidates"),
    EXCEPTION("a function of the reduction failed"),
    UNSTABLE("a failure did not come again on the same choices");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    /** Its name in JSON, such as {@code no-plan}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Failures that agree in this are taken for one. Those of different functions differ. */
  String key() {
    return kind == Kind.EXCEPTION ? expected : kind.toString();
  }

  Failure<I> unstable() {
    return new Failure<>(
        Kind.UNSTABLE,
        choices,
        source,
        description,
        graph,
        problem,
        plan,
        "functions that depend on their arguments alone, and change none of them",
        "once, but not again: " + found);
  }

  /** The heading, and then a line for each part. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("Failure (" + kind + "): " + kind.words + ".");
    lines.add("  source    " + description);
    if (graph != null) {
      VersionGraph shown = graph;
      lines.add(
          "  versions  "
              + shown.allVersions().stream().map(Failure::spell).collect(Collectors.joining(", ")));
      lines.add(
          "  deltas    "
              + (shown.deltas() == 0
                  ? "none"
                  : shown.allDeltas().stream()
                      .map(delta -> spell(shown, delta))
                      .collect(Collectors.joining(", ", "", " (storage/retrieval)"))));
    }
    if (problem != null) {
      lines.add("  problem   " + problem.kind() + " with the budget " + problem.budget());
    }
    if (graph != null && problem != null && plan != null) {
      lines.add("  plan      " + spell(graph, problem, plan));
    }
    lines.add("  expected  " + expected);
    lines.add("  found     " + found);
    return lines;
  }

  private static String spell(Version version) {
    return version.name()
        + " of size "
        + version.size()
        + (version.readCost() == 0 ? "" : " and read cost " + version.readCost())
        + (version.weight() == 1 ? "" : " and weight " + version.weight());
  }

  private static String spell(VersionGraph graph, Delta delta) {
    return "%s -> %s %s/%s"
        .formatted(
            graph.name(delta.from()), graph.name(delta.to()), delta.storage(), delta.retrieval());
  }

  private static String spell(VersionGraph graph, Problem problem, Plan plan) {
    Costs costs = Checker.check(graph, plan);
    return IntStream.range(0, graph.versions())
            .mapToObj(
                v ->
                    graph.name(v)
                        + (plan.isMaterialised(v)
                            ? " whole"
                            : " from " + graph.name(plan.parent(v))))
            .collect(Collectors.joining(", "))
        + "; storage "
        + costs.storage()
        + (problem.kind().sumsRetrieval() ? ", sum of retrieval " : ", largest retrieval ")
        + problem.kind().retrieval(costs);
  }

  @Override
  public String toString() {
    return String.join("\n", lines());
  }
}
