package org.deltaplan.algorithm.mip;

import java.util.Arrays;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.InputException;

/**
 * A linear expression with exact integer coefficients. A model keeps its own copy, in which each
 * variable appears once, and which cannot be changed.
 */
public final class Sum {
  private final IntList variables = new IntList();
  private long[] coefficients = new long[2];
  private boolean frozen;

  /** The expression 0. */
  public Sum() {}

  /** The sum of these variables. */
  public static Sum of(int... variables) {
    Sum sum = new Sum();
    for (int variable : variables) {
      sum.plus(1, variable);
    }
    return sum;
  }

  /** Adds a term, and returns this sum. */
  public Sum plus(long coefficient, int variable) {
    if (frozen) {
      throw new InputException(
          "a model's own sum cannot be changed. Start from new Sum().plus(1, sum).");
    }
    if (coefficient == Long.MIN_VALUE) {
      throw overflow();
    }
    if (coefficient != 0) {
      if (size() == coefficients.length) {
        coefficients = Arrays.copyOf(coefficients, 2 * size());
      }
      coefficients[size()] = coefficient;
      variables.add(variable);
    }
    return this;
  }

  /** Adds a multiple of another sum, and returns this one. */
  public Sum plus(long factor, Sum other) {
    try {
      for (int i = 0, terms = other.size(); i < terms; i++) {
        plus(Math.multiplyExact(factor, other.coefficient(i)), other.variable(i));
      }
      return this;
    } catch (ArithmeticException e) {
      throw overflow();
    }
  }

  /** The number of terms. */
  public int size() {
    return variables.size();
  }

  public int variable(int term) {
    return variables.get(term);
  }

  public long coefficient(int term) {
    return coefficients[term];
  }

  /** Its value at a solution. */
  long at(long[] values) {
    try {
      long total = 0;
      for (int i = 0; i < size(); i++) {
        total = Math.addExact(total, Math.multiplyExact(coefficient(i), values[variable(i)]));
      }
      return total;
    } catch (ArithmeticException e) {
      throw new InputException("the sum's value does not fit in 64 bits.", e);
    }
  }

  /**
   * The copy that a model keeps.
   *
   * @param totals scratch space: a 0 for each variable, before and after
   */
  Sum merged(long[] totals) {
    try {
      for (int i = 0; i < size(); i++) {
        totals[variable(i)] = Math.addExact(totals[variable(i)], coefficient(i));
      }
      Sum merged = new Sum();
      for (int i = 0; i < size(); i++) {
        merged.plus(totals[variable(i)], variable(i));
        totals[variable(i)] = 0;
      }
      merged.frozen = true;
      return merged;
    } catch (ArithmeticException | InputException e) {
      Arrays.fill(totals, 0);
      throw overflow();
    }
  }

  private static InputException overflow() {
    return new InputException("a coefficient does not fit in 64 bits. Use a larger unit.");
  }
}
