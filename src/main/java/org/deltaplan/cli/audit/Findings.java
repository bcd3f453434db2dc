package org.deltaplan.cli.audit;

import java.io.PrintWriter;
import java.util.List;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.lab.adversary.Adversary.Finding;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/** How {@code adversary} and {@code growth} tell what a search found, and how far to trust it. */
final class Findings {
  private Findings() {}

  static String words(Finding finding) {
    return switch (finding.completeness()) {
      case CONCLUSIVE -> "conclusive";
      case TOO_SHORT -> "inconclusive (too short)";
      case INTERRUPTED -> "inconclusive (interrupted)";
    };
  }

  static void noteDoubt(Output output, List<Finding> findings) {
    List<Completeness> states = findings.stream().map(Finding::completeness).toList();
    if (states.contains(Completeness.INTERRUPTED)) {
      output.note("Inconclusive: the search was interrupted. The worst ratio may be far larger.");
    } else if (states.contains(Completeness.TOO_SHORT)) {
      output.note(
          "Inconclusive: a search of fewer than "
              + Numbers.grouped(Completeness.ENOUGH)
              + " answered instances is too short to mean much, and the worst ratio may be far"
              + " larger. Give a larger --time-limit or --evaluations, and run a program under"
              + " serve:.");
    }
  }

  /** Counts the instances that have no ratio. */
  static void noteLeftOut(Output output, Finding finding) {
    String ofAll = " of " + Numbers.grouped(finding.evaluations()) + " evaluations ";
    Result failed = finding.lastWithoutPlan();
    if (failed != null) {
      output.note(
          Numbers.grouped(finding.withoutPlan())
              + ofAll
              + "gave no plan or did not finish, and have no ratio. Last, "
              + failed.algorithm()
              + ": "
              + failed.message());
    }
    if (finding.unproven() > 0) {
      output.note(
          Numbers.grouped(finding.unproven())
              + ofAll
              + "are left out, because their optimum was not proven in time.");
    }
  }

  static void explain(List<String> explanation, PrintWriter out) {
    explanation.forEach(line -> out.println(TextTable.printable(line)));
  }

  /** The comments above a trial's graph, from which it can be checked. */
  static String[] header(@Nullable Solver against, Trial worst, String origin) {
    Problem problem = worst.instance().problem();
    String algorithm = TextTable.printable(worst.result().algorithm());
    return new String[] {
      origin,
      "problem: " + problem.kind(),
      "budget: " + problem.budget(),
      worst.defect() != null
          ? "defect: " + algorithm + ": " + TextTable.printable(worst.defect())
          : "objective: "
              + worst.value()
              + " ("
              + algorithm
              + ")\nreference: "
              + worst.reference()
              + " ("
              + (against == null ? "the optimum" : TextTable.printable(against.name()))
              + ")"
    };
  }
}
