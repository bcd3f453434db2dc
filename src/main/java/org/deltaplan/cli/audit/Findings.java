package org.deltaplan.cli.audit;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.lab.adversary.Adversary.Finding;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;

/** How {@code adversary} and {@code growth} tell what a search found, and how far to trust it. */
final class Findings {
  static final String AGAINST = "Measure against this algorithm, not the optimum.";

  private Findings() {}

  static String words(Finding finding) {
    return switch (finding.completeness()) {
      case CONCLUSIVE -> "conclusive";
      case TOO_SHORT -> "inconclusive (too short)";
      case INTERRUPTED -> "inconclusive (interrupted)";
      case UNREPEATED -> "inconclusive (does not repeat)";
      case VACUOUS -> "inconclusive";
    };
  }

  static void noteDoubt(Output output, List<Finding> findings) {
    List<Completeness> states = findings.stream().map(Finding::completeness).toList();
    findings.stream()
        .map(Finding::worst)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(worst -> unrepeated(worst).ifPresent(output::note));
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

  /** Says that a find does not repeat, if it does not. */
  static Optional<String> unrepeated(Trial find) {
    return Optional.ofNullable(find.unrepeated())
        .map(
            how ->
                "Inconclusive: the find does not repeat: "
                    + how
                    + " The algorithm may keep state between instances, or ignore its seed. If its copies"
                    + " share a file, give --threads 1.");
  }

  /** Counts the instances that have no ratio. */
  static void noteLeftOut(Output output, Finding finding, boolean ofGap) {
    String ofAll = " of " + Numbers.grouped(finding.evaluations()) + " evaluations ";
    Result failed = finding.lastWithoutPlan();
    if (failed != null) {
      output.note(
          Numbers.grouped(finding.withoutPlan())
              + ofAll
              + (failed.message() == null
                  ? (ofGap ? "gave no bound" : "broke the factor that must hold, or gave no plan")
                      + ", and have no ratio."
                  : "gave no "
                      + (ofGap ? "bound" : "plan")
                      + " or did not finish, and have no ratio. Last, "
                      + failed.algorithm()
                      + ": "
                      + failed.message()));
    }
  }

  static void explain(List<String> explanation, PrintWriter out) {
    explanation.forEach(line -> out.println(TextTable.printable(line)));
  }

  /** The line by which {@code verify} knows the class of a witness. */
  static String classLine(GraphClass graphs) {
    return "class: " + graphs.space().properties().named();
  }

  /** The comments above a trial's graph, from which it can be checked. */
  static String[] header(Trial worst, Witness witness, GraphClass graphs, String origin) {
    Problem problem = worst.instance().problem();
    Result reference = witness.reference();
    String algorithm = worst.result().algorithm();
    List<String> lines =
        new ArrayList<>(List.of("problem: " + problem.kind(), "budget: " + problem.budget()));

    if (worst.defect() != null) {
      lines.add("defect: " + algorithm + ": " + worst.defect());
    } else {
      lines.add("objective: " + worst.result().objective() + " (" + algorithm + ")");
      lines.add(
          "reference: "
              + reference.objective()
              + " ("
              + (worst.rival() == null ? "the " : "")
              + reference.algorithm()
              + ")");
    }
    lines.add(classLine(graphs));
    lines.add("seed: " + worst.instance().seed());
    unrepeated(worst).ifPresent(lines::add);
    return Stream.concat(Stream.of(origin), lines.stream().map(TextTable::printable))
        .toArray(String[]::new);
  }
}
