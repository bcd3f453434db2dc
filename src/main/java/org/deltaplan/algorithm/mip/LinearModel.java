package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;

/** A minimisation over bounded non-negative variables, with exact integer coefficients. */
final class LinearModel {
  /** How a row's sum relates to its right-hand side. */
  enum Sense {
    AT_MOST,
    EQUAL,
    AT_LEAST
  }

  /** A variable that is not {@code integer} takes whole values anyway once the others do. */
  record Variable(String name, long upper, boolean integer) {}

  record Row(String name, Sum sum, Sense sense, long side) {}

  /** A linear expression in which each variable appears once. */
  static final class Sum {
    private final IntList variables = new IntList();
    private long[] coefficients = new long[2];

    Sum plus(long coefficient, int variable) {
      if (coefficient != 0) {
        if (size() == coefficients.length) {
          coefficients = Arrays.copyOf(coefficients, 2 * size());
        }
        coefficients[size()] = coefficient;
        variables.add(variable);
      }
      return this;
    }

    int size() {
      return variables.size();
    }

    int variable(int i) {
      return variables.get(i);
    }

    long coefficient(int i) {
      return coefficients[i];
    }
  }

  final List<Variable> variables = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  Sum objective = new Sum();

  int variable(String name, long upper, boolean integer) {
    variables.add(new Variable(name, upper, integer));
    return variables.size() - 1;
  }

  void row(String kind, Sum sum, Sense sense, long side) {
    rows.add(new Row(kind + "_" + rows.size(), sum, sense, side));
  }

  /** The largest magnitude of any coefficient or right-hand side. */
  long largestNumber() {
    long largest = largest(objective);
    for (Row row : rows) {
      largest = Math.max(largest, Math.max(Math.abs(row.side), largest(row.sum)));
    }
    return largest;
  }

  private static long largest(Sum sum) {
    return IntStream.range(0, sum.size())
        .mapToLong(i -> Math.abs(sum.coefficient(i)))
        .max()
        .orElse(0);
  }
}
