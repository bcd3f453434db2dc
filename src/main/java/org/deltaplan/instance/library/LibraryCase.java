package org.deltaplan.instance.library;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One problem on one graph of the library, with the best that is known about it.
 *
 * @param name {@code GRAPH/PROBLEM/BUDGET}
 * @param best the objective of the best plan; null until a run has been recorded
 * @param bound the highest lower bound
 * @param certifiedBound the highest that the proof checker has derived
 */
public record LibraryCase(
    String name,
    LibraryGraph graph,
    Problem problem,
    boolean quick,
    @Nullable Known best,
    Known bound,
    Known certifiedBound) {
  /** A value, and the options of {@code solve} that gave it. */
  public record Known(long value, String by) {}

  /** The budget as the name spells it, such as {@code 1.5x}. */
  public String budgetAs() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  public @Nullable Long bestValue() {
    return best == null ? null : best.value;
  }

  /** Whether the optimum is unknown. */
  public boolean open() {
    return best == null || best.value > bound.value;
  }

  /** A bound of 0 holds without a proof, so it is certified only as an optimum. */
  public boolean certified() {
    return certifiedBound.value == bound.value && (bound.value > 0 || !open());
  }

  public List<String> sets() {
    List<String> sets = new ArrayList<>();
    if (quick) {
      sets.add("quick");
    }
    if (graph.real()) {
      sets.add("real");
    }
    if (open()) {
      sets.add("open");
    }
    return sets;
  }

  /** Whether a plan of this objective is better than any that is recorded. */
  public boolean isBeatenBy(long objective) {
    return best == null || objective < best.value;
  }

  /** Whether it is at least as good. */
  public boolean isMatchedBy(long objective) {
    return best == null || objective <= best.value;
  }

  /** With this plan, if it is better. */
  public LibraryCase withPlan(Known plan) {
    return isBeatenBy(plan.value)
        ? new LibraryCase(name, graph, problem, quick, plan, bound, certifiedBound)
        : this;
  }

  /** With this bound, if it is higher. */
  public LibraryCase withBound(Known found) {
    return found.value > bound.value
        ? new LibraryCase(name, graph, problem, quick, best, found, certifiedBound)
        : this;
  }

  /** The same for a bound that the proof checker has derived. */
  public LibraryCase withCertifiedBound(Known found) {
    return found.value > certifiedBound.value
        ? new LibraryCase(name, graph, problem, quick, best, bound, found).withBound(found)
        : this;
  }
}
