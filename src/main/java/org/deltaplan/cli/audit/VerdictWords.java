package org.deltaplan.cli.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.deltaplan.lab.adversary.Completeness;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.lab.audit.Coverage;
import org.deltaplan.lab.audit.Verdict;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee;

/** What an audit says of its verdicts, and of how far each can be trusted. */
final class VerdictWords {
  /** With more claims than this, only those that promise something get their sentences. */
  private static final int FEW_CLAIMS = 8;

  private VerdictWords() {}

  static String outcome(Verdict verdict) {
    if (verdict.completeness() == Completeness.UNREPEATED) {
      return "violated (does not repeat)";
    }
    Coverage coverage = verdict.coverage();
    if (verdict.outcome() != Verdict.Outcome.PASSED || verdict.conclusive()) {
      return verdict.outcome() + (coverage != null && coverage.exhaustive() ? " (exhaustive)" : "");
    }
    return coverage != null && isPartial(verdict, coverage)
        ? "passed up to " + coverage.versions() + " versions"
        : "inconclusive";
  }

  /** Whether it had enough plans, but only on the smaller sizes. */
  private static boolean isPartial(Verdict verdict, Coverage coverage) {
    return verdict.completeness() == Completeness.TOO_SHORT
        && coverage.caveat() == null
        && coverage.versions() > 0
        && coverage.plans() >= Completeness.ENOUGH;
  }

  /** What each claim that still stands was tried on. */
  static List<String> coverage(Audit.Report report) {
    List<String> lines = new ArrayList<>();
    for (Verdict verdict : report.claims()) {
      boolean told =
          report.claims().size() <= FEW_CLAIMS
              || !verdict.claim().equals(Guarantee.NONE.toString());
      if (verdict.outcome() == Verdict.Outcome.PASSED && told) {
        lines.add(subject(verdict) + ": " + verdict.coverage());
        claim(verdict).ifPresent(line -> lines.add("  " + line));
        mean(verdict).ifPresent(line -> lines.add("  " + line));
      }
    }
    return lines;
  }

  private static String subject(Verdict verdict) {
    return "%s, %s, %s%s"
        .formatted(
            verdict.algorithm(),
            verdict.problem(),
            verdict.claim(),
            verdict.epsilon() == null ? "" : ", epsilon " + verdict.epsilon());
  }

  /** A pair in words, since papers write its two factors in either order. */
  static Optional<String> claim(Verdict verdict) {
    return Optional.ofNullable(verdict.coverage())
        .map(ofClaim -> Guarantee.of(verdict.claim()))
        .filter(claim -> !claim.budget().equals(Factor.ONE))
        .map(claim -> "The claim: " + claim.words());
  }

  static Optional<String> mean(Verdict verdict) {
    return Optional.ofNullable(verdict.mean())
        .map(
            mean ->
                String.format(
                    Locale.ROOT,
                    "On %s, the mean ratio over %,d fresh seeds is %s, with the interval %s to %s. The chance of a false alarm is at most %.0e, over all the finds that were tested.",
                    verdict.counterexample() == null ? "the worst find" : "the counterexample",
                    mean.runs(),
                    Numbers.ratio(mean.ratio(), false),
                    Numbers.ratio(mean.lower(), false),
                    Numbers.ratio(mean.upper(), false),
                    mean.falseAlarm()));
  }

  /** Says why some claims are inconclusive, if any are. */
  static List<String> doubts(Audit.Report report) {
    if (report.interrupted()) {
      return List.of("Inconclusive: the audit was interrupted before it had finished its tests.");
    }
    List<String> doubts = new ArrayList<>();
    long brief = 0;
    long partial = 0;
    for (Verdict verdict : report.claims()) {
      Coverage coverage = verdict.coverage();
      if (coverage == null || verdict.counterexample() != null || verdict.conclusive()) {
        continue;
      }
      if (coverage.caveat() != null) {
        doubts.add("Inconclusive: " + subject(verdict) + ": " + coverage.caveat());
      } else if (isPartial(verdict, coverage)) {
        partial++;
      } else {
        brief++;
      }
    }
    String ofAll = " of " + report.claims().size() + " claims ";
    String advice = " Give a larger --time-limit or --instances, and run a program under serve:.";
    if (brief > 0) {
      doubts.add(
          "Inconclusive: "
              + brief
              + ofAll
              + "had plans for too few instances to mean much."
              + advice);
    }
    if (partial > 0) {
      doubts.add(
          "Inconclusive: "
              + partial
              + ofAll
              + "had too few plans on the larger graphs, and hold only for the sizes shown."
              + advice);
    }
    return doubts;
  }
}
