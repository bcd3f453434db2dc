package org.deltaplan.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** Checks a plan against a graph and prices it, in exact integers and O(n log n) time. */
public final class Checker {
  private static final long UNSEEN = -1;
  private static final long ON_CHAIN = -2;
  private static final int CYCLE_NAMES_SHOWN = 10;

  private Checker() {}

  /** The costs of a plan that is valid and within the budget; else {@link InvalidPlanException}. */
  public static Costs check(VersionGraph graph, Plan plan, Problem problem) {
    Costs costs = check(graph, plan);
    if (!problem.allows(costs)) {
      String what =
          switch (problem.kind()) {
            case MSR, MMR -> "storage";
            case BSR -> "sum of retrieval";
            case BMR -> "largest retrieval";
          };
      long spent = problem.spent(costs);
      throw new InvalidPlanException(
          String.format(
              Locale.ROOT,
              "the plan's %s is %,d, which is %,d over the budget of %,d.",
              what,
              spent,
              spent - problem.budget(),
              problem.budget()));
    }
    return costs;
  }

  /** The costs of a plan that reaches every version; else {@link InvalidPlanException}. */
  public static Costs check(VersionGraph graph, Plan plan) {
    long[] retrieval = retrievals(graph, plan);
    long storage = 0;
    long sum = 0;
    long max = 0;
    for (int v = 0; v < graph.versions(); v++) {
      storage = Math.addExact(storage, graph.network().storage(graph.arc(plan.parent(v), v)));
      sum = Math.addExact(sum, Math.multiplyExact(graph.weight(v), retrieval[v]));
      max = Math.max(max, retrieval[v]);
    }
    return new Costs(storage, sum, max);
  }

  /** Each version's retrieval cost under a valid plan; else {@link InvalidPlanException}. */
  public static long[] retrievals(VersionGraph graph, Plan plan) {
    checkArcs(graph, plan);
    long[] retrieval = new long[graph.versions()];
    Arrays.fill(retrieval, UNSEEN);
    int[] chain = new int[graph.versions()];
    for (int start = 0; start < graph.versions(); start++) {
      int length = 0;
      int v = start;
      for (; v != Plan.MATERIALISED && retrieval[v] < 0; v = plan.parent(v)) {
        if (retrieval[v] == ON_CHAIN) {
          throw cycle(graph, plan, v);
        }
        retrieval[v] = ON_CHAIN;
        chain[length++] = v;
      }
      long cost = v == Plan.MATERIALISED ? 0 : retrieval[v];
      while (length > 0) {
        v = chain[--length];
        cost = Math.addExact(cost, graph.network().retrieval(graph.arc(plan.parent(v), v)));
        retrieval[v] = cost;
      }
    }
    return retrieval;
  }

  private static void checkArcs(VersionGraph graph, Plan plan) {
    if (plan.versions() > graph.versions()) {
      throw new InvalidPlanException(
          "the plan has " + plan.versions() + " versions, and the graph " + graph.versions() + ".");
    }
    for (int v = 0; v < graph.versions(); v++) {
      if (v >= plan.versions() || plan.parent(v) == Plan.MISSING) {
        throw new InvalidPlanException("version " + graph.name(v) + " is missing from the plan.");
      }
    }
    for (int v = 0; v < graph.versions(); v++) {
      int parent = plan.parent(v);
      if (parent < Plan.MATERIALISED || parent >= graph.versions()) {
        throw new InvalidPlanException(
            "version " + graph.name(v) + " is stored against a version that does not exist.");
      }
      if (graph.arc(parent, v) < 0) {
        throw new InvalidPlanException(
            "delta "
                + graph.name(parent)
                + " -> "
                + graph.name(v)
                + " does not exist in the graph.");
      }
    }
  }

  private static InvalidPlanException cycle(VersionGraph graph, Plan plan, int start) {
    List<String> names = new ArrayList<>();
    int v = start;
    do {
      v = plan.parent(v);
      names.add(graph.name(v));
    } while (v != start);
    Collections.reverse(names);
    String shown = String.join(" -> ", names.subList(0, Math.min(names.size(), CYCLE_NAMES_SHOWN)));
    String rest = names.size() > CYCLE_NAMES_SHOWN ? " -> ... (" + names.size() + " versions)" : "";
    return new InvalidPlanException(
        "the plan has a cycle: " + shown + rest + " -> " + graph.name(start) + ".");
  }
}
