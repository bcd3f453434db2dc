package org.deltaplan.lab.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.deltaplan.graph.Trees;
import org.deltaplan.lab.report.MeasureNames;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * Says where one plan departs from another, and what each departure costs. A version that both
 * store alike counts with the nearest one on its chain that they store differently. So the changes
 * in storage, and those in the sum of retrieval, add up to the difference between the plans.
 */
final class Difference {
  private static final int MOST_LISTED = 4;

  /** A version that the plans store differently, with those that count with it. */
  private static final class Change {
    final int version;
    int followers = -1;
    long storage;
    long sum;
    long ownMax;
    long otherMax;

    Change(int version) {
      this.version = version;
    }
  }

  private final VersionGraph graph;
  private final NamedPlan own;
  private final NamedPlan other;
  private final @Nullable Problem problem;
  private final Problem.Kind kind;

  /** Without a problem, it speaks of storage and the sum of retrieval. */
  Difference(VersionGraph graph, NamedPlan own, NamedPlan other, @Nullable Problem problem) {
    this.graph = graph;
    this.own = own;
    this.other = other;
    this.problem = problem;
    kind = problem == null ? Problem.Kind.MSR : problem.kind();
  }

  List<String> lines() {
    List<Change> changes = changes();
    if (changes.isEmpty()) {
      return List.of("The plans " + own.name() + " and " + other.name() + " are the same.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "The plans %s and %s differ in %,d of %,d versions. In %1$s:",
            own.name(),
            other.name(),
            changes.size(),
            graph.versions()));
    int listed = changes.size() <= MOST_LISTED + 1 ? changes.size() : MOST_LISTED;
    for (Change change : changes.subList(0, listed)) {
      int v = change.version;
      lines.add(
          "  "
              + graph.name(v)
              + " is stored "
              + choice(own.plan(), v)
              + ", not "
              + choice(other.plan(), v)
              + (change.followers == 0
                  ? ""
                  : " (with " + Numbers.grouped(change.followers) + " rebuilt from it)")
              + ": "
              + effect(List.of(change)));
    }
    List<Change> rest = changes.subList(listed, changes.size());
    if (!rest.isEmpty()) {
      lines.add("  the other " + Numbers.grouped(rest.size()) + ": " + effect(rest));
    }
    lines.add(
        "In all: "
            + total("storage", Costs::storage, kind.budgetsStorage())
            + "; "
            + total(MeasureNames.retrieval(kind), kind::retrieval, !kind.budgetsStorage())
            + ".");
    return lines;
  }

  /** Those that matter most to the objective come first. */
  private List<Change> changes() {
    int[] ownArcs = own.plan().arcs(graph);
    int[] otherArcs = other.plan().arcs(graph);
    long[] ownRetrieval = Checker.retrievals(graph, own.plan());
    long[] otherRetrieval = Checker.retrievals(graph, other.plan());
    List<Change> changes = new ArrayList<>();
    @Nullable Change[] countsWith = new Change[graph.versions()];
    for (int v : Trees.topDown(graph.network(), ownArcs)) {
      Change change = own.plan().isMaterialised(v) ? null : countsWith[own.plan().parent(v)];
      if (ownArcs[v] != otherArcs[v]) {
        change = new Change(v);
        change.storage =
            graph.network().storage(ownArcs[v]) - graph.network().storage(otherArcs[v]);
        changes.add(change);
      }
      countsWith[v] = change;
      if (change != null) {
        change.followers++;
        change.sum += graph.weight(v) * (ownRetrieval[v] - otherRetrieval[v]);
        change.ownMax = Math.max(change.ownMax, ownRetrieval[v]);
        change.otherMax = Math.max(change.otherMax, otherRetrieval[v]);
      }
    }
    changes.sort(
        Comparator.<Change>comparingLong(change -> -importance(change))
            .thenComparingInt(change -> change.version));
    return changes;
  }

  private long importance(Change change) {
    return switch (kind) {
      case MSR -> Math.abs(change.sum);
      case MMR -> Math.max(change.ownMax, change.otherMax);
      case BSR, BMR -> Math.abs(change.storage);
    };
  }

  private String choice(Plan plan, int version) {
    return plan.isMaterialised(version) ? "whole" : "against " + graph.name(plan.parent(version));
  }

  private String effect(List<Change> changes) {
    String storage = "storage " + signed(changes.stream().mapToLong(each -> each.storage).sum());
    if (kind.sumsRetrieval()) {
      return storage + ", retrieval " + signed(changes.stream().mapToLong(each -> each.sum).sum());
    }
    return storage
        + ", max retrieval "
        + Numbers.grouped(changes.stream().mapToLong(each -> each.ownMax).max().orElse(0))
        + " vs "
        + Numbers.grouped(changes.stream().mapToLong(each -> each.otherMax).max().orElse(0));
  }

  private static String signed(long value) {
    return (value > 0 ? "+" : "") + Numbers.grouped(value);
  }

  private String total(String name, ToLongFunction<Costs> measure, boolean budgeted) {
    return name
        + " "
        + Numbers.grouped(measure.applyAsLong(own.costs()))
        + " vs "
        + Numbers.grouped(measure.applyAsLong(other.costs()))
        + (problem != null && budgeted
            ? " (budget " + Numbers.grouped(problem.budget()) + ")"
            : "");
  }
}
