package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.family.Measurement.Optimality;
import org.deltaplan.lab.family.Polynomial.Letter;
import org.deltaplan.lab.report.Latex;
import org.deltaplan.lab.report.MeasureNames;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Formula;
import org.deltaplan.model.formula.Notation;

/** Says what the evidence shows, in the same sentences for a terminal and for a paper. */
final class Statement {
  private final Evidence evidence;
  private final Family family;
  private final Notation notation;
  private final List<String> sentences = new ArrayList<>();

  private Statement(Evidence evidence, Notation notation) {
    this.evidence = evidence;
    this.family = evidence.family();
    this.notation = notation;
    Ratio ratio = evidence.ratio();
    if (ratio != null) {
      values(ratio);
      growth(ratio);
      support();
    } else if (evidence.members().isEmpty()) {
      sentences.add(text("The check failed. " + evidence.message()));
    } else {
      sentences.add(
          "No polynomials in %s and %s fit the values of %s and the reference plan."
              .formatted(math("k"), math("M"), algorithm()));
      optimality();
    }
  }

  static List<String> plain(Evidence evidence) {
    return List.copyOf(new Statement(evidence, Notation.PLAIN).sentences);
  }

  static String latex(Evidence evidence) {
    return String.join("\n", new Statement(evidence, Notation.LATEX).sentences) + "\n";
  }

  /** What the problem minimises. */
  static String objectiveName(Problem.Kind kind) {
    return kind.budgetsStorage() ? MeasureNames.retrieval(kind) : "storage";
  }

  private void values(Ratio ratio) {
    List<String> conditions = family.domain().conditions(family, notation);
    Formula versions =
        Polynomial.term(new BigFraction(family.repeated().size()), 1, 0)
            .plus(Polynomial.term(new BigFraction(family.fixedVersions()), 0, 0))
            .formula();
    sentences.add(
        "%s an instance of %s with %s versions and the budget %s%s."
            .formatted(
                conditions.isEmpty()
                    ? "There is"
                    : conditions.stream()
                        .map(this::math)
                        .collect(Collectors.joining(" and ", "For ", ", there is")),
                family.kind().name(),
                math("n = " + versions.in(notation)),
                math(family.budget()),
                family.graphs().all().isEmpty() ? "" : text(", among the " + family.graphs())));
    sentences.add(
        "On it, the %s is %s for %s, and %s for the reference plan."
            .formatted(
                objectiveName(family.kind()),
                math(ratio.objective().formula()),
                algorithm(),
                math(ratio.reference().formula())));
    sentences.add(
        "So the ratio to the optimum is %s%s."
            .formatted(evidence.referenceProven() ? "" : "at least ", math(ratio.formula())));
  }

  private void growth(Ratio ratio) {
    boolean repeats = !family.repeated().isEmpty();
    if (family.scales()) {
      trend(ratio, Letter.M, repeats ? " with " + math("k") + " fixed" : "");
    }
    if (repeats && !family.domain().leastScale().uses("k")) {
      trend(ratio, Letter.K, family.scales() ? " with " + math("M") + " fixed" : "");
    }
    if (evidence.verdict() == Evidence.Verdict.GROWS) {
      sentences.add("So the ratio has no bound.");
    } else {
      sentences.add(
          "Nothing grows"
              + (!repeats || !family.scales()
                  ? ""
                  : family.domain().leastScale().uses("k") ? " in that limit" : " in either limit")
              + (evidence.referenceProven() ? "." : ", measured against this reference plan."));
    }
  }

  private void trend(Ratio ratio, Letter letter, String other) {
    int degree = ratio.degree(letter);
    Ratio leading = ratio.leading(letter);
    Formula term = leading.formula();
    String inVersions = term.uses("k") ? " = " + leading.inVersions(family).in(notation) : "";
    sentences.add(
        "As %s grows%s, that formula %s %s."
            .formatted(
                math(letter == Letter.K ? "k" : "M"),
                other,
                degree > 0 ? "grows like" : "tends to",
                math(degree < 0 ? "0" : term.in(notation) + inVersions)));
  }

  private void support() {
    List<Measurement> tests = evidence.tests();
    long unfinished = evidence.members().stream().filter(each -> each.objective() == null).count();
    if (tests.isEmpty()) {
      sentences.add("No member was left to test the formulas on.");
    } else {
      long scale = tests.stream().mapToLong(Measurement::scale).max().orElseThrow();
      sentences.add(
          "This is evidence and no proof: the formulas held on %s members that played no part in the fit, with up to %s versions%s."
              .formatted(
                  tests.size(),
                  tests.stream().mapToInt(Measurement::versions).max().orElseThrow(),
                  family.scales() ? " and " + math("M") + " up to " + Numbers.grouped(scale) : ""));
    }
    if (unfinished > 0) {
      sentences.add("On " + unfinished + " other members, " + algorithm() + " did not finish.");
    }
    optimality();
  }

  private void optimality() {
    long beaten = evidence.count(Optimality.BEATEN);
    sentences.add(
        "The reference plan is proven optimal on %s of the %s members that were run%s."
            .formatted(
                evidence.count(Optimality.PROVEN),
                evidence.members().size(),
                beaten == 0 ? "" : ", and on " + beaten + " there is a better plan"));
  }

  private String algorithm() {
    String name = text(evidence.algorithm());
    return notation == Notation.LATEX ? "\\textsf{" + name + "}" : name;
  }

  private String text(String text) {
    return notation == Notation.LATEX ? Latex.text(text) : text;
  }

  private String math(Formula formula) {
    return math(formula.in(notation));
  }

  private String math(String written) {
    return notation == Notation.LATEX ? "$" + written + "$" : written;
  }
}
