package org.deltaplan.model.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A formula in some letters, with numbers, e, {@code + - * / ^}, ln, log2, sqrt, floor, the
 * harmonic number H, min and max. Immutable.
 */
public final class Formula {
  private final Term term;

  private Formula(Term term) {
    this.term = term;
  }

  /**
   * Reads a formula, or throws an {@link InputException} that points into it. The values of the
   * letters are later given in the order of {@code letters}.
   */
  public static Formula parse(String text, List<String> letters) {
    return new Formula(Parser.parse(text, letters));
  }

  public boolean uses(String letter) {
    return term.uses(letter);
  }

  /** The value in floating point, which is NaN where the formula is undefined. */
  public double estimate(double... letters) {
    return term.estimate(letters);
  }

  /** The value, unless it is undefined or not known to be a fraction. */
  public Optional<BigFraction> exact(long... letters) {
    return Optional.ofNullable(value(Arrays.stream(letters).mapToObj(Value::of).toList()).exact());
  }

  /** A fraction that is no less than the value; empty where that is undefined or too large. */
  public Optional<BigFraction> upperBound(List<BigFraction> letters) {
    return Optional.ofNullable(value(letters.stream().map(Value::of).toList()).upperBound());
  }

  Value value(List<Value> letters) {
    return term.value(letters);
  }

  public String in(Notation notation) {
    return notation.write(term);
  }

  /** Formulas are equal if they are written alike, apart from spaces, brackets and spellings. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && term.equals(formula.term);
  }

  @Override
  public int hashCode() {
    return term.hashCode();
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return in(Notation.PLAIN);
  }
}
