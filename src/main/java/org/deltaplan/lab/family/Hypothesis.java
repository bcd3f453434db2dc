package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Domain;

/** Formulas for both objectives, held against every run that has been made. */
final class Hypothesis {
  private final Ratio ratio;
  private final Runs runs;
  private final List<Measurement> right = new ArrayList<>();
  private final List<Measurement> wrong = new ArrayList<>();

  Hypothesis(Ratio ratio, Runs runs) {
    this.ratio = ratio;
    this.runs = runs;
  }

  Ratio ratio() {
    return ratio;
  }

  /** A run that did not finish says nothing against the formulas. */
  boolean agrees(Measurement member) {
    Long objective = member.objective();
    return member.flaw() == null
        && gives(ratio.reference(), member, member.reference())
        && (objective == null || gives(ratio.objective(), member, objective));
  }

  private static boolean gives(Polynomial formula, Measurement member, long value) {
    return formula.at(member.k(), member.scale()).equals(new BigFraction(value));
  }

  boolean failsIn(Domain domain) {
    catchUp();
    return wrong.stream().anyMatch(each -> domain.has(each.k(), each.scale()));
  }

  /**
   * Whether it holds on one member, and fails on one with more copies and no smaller M. Then a
   * constant least M would only put the failure off to a k beyond those that are tested.
   */
  boolean failsAsKGrows(Domain domain) {
    catchUp();
    List<Measurement> held = inResidues(right, domain);
    return inResidues(wrong, domain).stream()
        .anyMatch(
            bad ->
                held.stream().anyMatch(good -> good.k() < bad.k() && good.scale() <= bad.scale()));
  }

  /** Those that are in the domain, if its least M is set aside. */
  private static List<Measurement> inResidues(List<Measurement> members, Domain domain) {
    return members.stream()
        .filter(
            each -> domain.nextK(each.k()) == each.k() && each.scale() % domain.stepScale() == 0)
        .toList();
  }

  private void catchUp() {
    int judged = right.size() + wrong.size();
    if (judged < runs.all().size()) {
      runs.all().stream().skip(judged).forEach(each -> (agrees(each) ? right : wrong).add(each));
    }
  }
}
