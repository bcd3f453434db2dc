package org.deltaplan.algorithm.mip;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;
import org.deltaplan.verify.InvalidPlanException;

/**
 * A solution of a model's linear relaxation that has been checked in exact arithmetic. So the
 * relaxation's value is at most this solution's.
 */
public final class FractionalSolution {
  private final List<BigFraction> values;
  private final BigFraction objective;

  private FractionalSolution(List<BigFraction> values, BigFraction objective) {
    this.values = values;
    this.objective = objective;
  }

  /**
   * Checks a value for each variable against every limit and row.
   *
   * @throws InvalidPlanException naming the first that is broken
   */
  public static FractionalSolution checked(LinearModel model, BigFraction[] values) {
    for (int j = 0; j < model.variables().size(); j++) {
      LinearModel.Variable variable = model.variables().get(j);
      int sign = Fractions.signum(values[j]);
      if (sign < 0 || (sign > 0 && values[j].compareTo(new BigFraction(variable.upper())) > 0)) {
        throw new InvalidPlanException(
            "%s is %s, and must be from 0 to %s."
                .formatted(variable.name(), Fractions.text(values[j]), variable.upper()));
      }
    }
    for (LinearModel.Row row : model.rows()) {
      BigFraction sum = valueOf(row.sum(), values);
      int order = sum.compareTo(new BigFraction(row.side()));
      if (!row.sense().allows(order)) {
        throw new InvalidPlanException(
            "the row %s is broken: its sum is %s, which is %s %s."
                .formatted(
                    row.name(), Fractions.text(sum), order > 0 ? "above" : "below", row.side()));
      }
    }
    return new FractionalSolution(List.of(values), valueOf(model.objective(), values));
  }

  static BigFraction valueOf(Sum sum, BigFraction[] values) {
    BigFraction total = BigFraction.ZERO;
    for (int term = 0; term < sum.size(); term++) {
      BigFraction value = values[sum.variable(term)];
      if (Fractions.signum(value) != 0) {
        total = total.add(value.multiply(sum.coefficient(term)));
      }
    }
    return total;
  }

  /** The value of the variable with this number. */
  public BigFraction value(int variable) {
    return values.get(variable);
  }

  public BigFraction objective() {
    return objective;
  }
}
