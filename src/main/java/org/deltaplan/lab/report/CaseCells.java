package org.deltaplan.lab.report;

import java.util.OptionalDouble;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Numbers;

/** The cells of a table that has a row for each case. */
final class CaseCells {
  private CaseCells() {}

  static Cell optimum(Row row) {
    Comparison comparison = row.comparison();
    String text = MeasureNames.optimum(comparison);
    if (comparison.infeasible()) {
      return new Cell(text, Cell.DASH).noted("Infeasible: no plan fits this budget.");
    }
    if (row.bound() == null) {
      return new Cell(text, Cell.DASH).noted("No positive bound is known.");
    }
    return comparison.proven()
        ? new Cell(text)
        : new Cell(text, text.replace(MeasureNames.AT_LEAST, "≥"))
            .with(new Cell.Note("≥", "marks a lower bound."));
  }

  static Cell proof(Row row) {
    Certification certification = row.certification();
    String text = certification.mark(row.comparison());
    return certification.subject(row.comparison()) == Certification.Subject.BOUND
        ? new Cell(text, "bound").noted("A " + text + ".")
        : new Cell(text, certification.certified() ? "yes" : "no");
  }

  static Cell ratio(Row row, String label) {
    OptionalDouble ratio = row.toBound(label);
    return row.score(label)
        .shown(
            Score::objective,
            objective -> {
              if (ratio.isEmpty()) {
                String value = Numbers.grouped(Math.round(objective));
                return new Cell("value " + value, value)
                    .noted("The objective itself, not a ratio.");
              }
              return Double.isInfinite(ratio.getAsDouble())
                  ? new Cell("infinite", "∞")
                  : Cell.ratio(ratio.getAsDouble(), row.comparison().proven());
            })
        .bold(row.isBest(label, Score::objective));
  }

  static Cell seconds(Row row, String label) {
    return row.score(label)
        .shown(Score::seconds, AlgorithmSummary::rough)
        .bold(row.isBest(label, Score::seconds));
  }
}
