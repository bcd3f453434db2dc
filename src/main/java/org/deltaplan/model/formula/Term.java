package org.deltaplan.model.formula;

import java.math.BigDecimal;
import java.util.List;

/** A node in the tree of a formula. */
sealed interface Term {
  /** The value in floating point, or NaN. The letters' values are in the order of their places. */
  double estimate(double[] letters);

  Value value(List<Value> letters);

  default boolean uses(String name) {
    return false;
  }

  /** A number, with the double that is nearest to it. */
  record Numeral(BigDecimal number, double nearest) implements Term {
    @Override
    public double estimate(double[] letters) {
      return nearest;
    }

    @Override
    public Value value(List<Value> letters) {
      return Value.of(number);
    }
  }

  /** The base of the natural logarithm. */
  record Euler() implements Term {
    @Override
    public double estimate(double[] letters) {
      return Math.E;
    }

    @Override
    public Value value(List<Value> letters) {
      return Value.E;
    }
  }

  /** A letter, with its place among those that the formula may use. */
  record Letter(String name, int place) implements Term {
    @Override
    public double estimate(double[] letters) {
      return letters[place];
    }

    @Override
    public Value value(List<Value> letters) {
      return letters.get(place);
    }

    @Override
    public boolean uses(String letter) {
      return name.equals(letter);
    }
  }

  /** A function of one argument. */
  record Call(Unary function, Term argument) implements Term {
    @Override
    public double estimate(double[] letters) {
      return function.estimate(argument.estimate(letters));
    }

    @Override
    public Value value(List<Value> letters) {
      Value x = argument.value(letters);
      return x.defined() ? function.apply(x) : x;
    }

    @Override
    public boolean uses(String name) {
      return argument.uses(name);
    }
  }

  /** An operation on two terms. */
  record Operation(Binary operator, Term left, Term right) implements Term {
    @Override
    public double estimate(double[] letters) {
      return operator.estimate(left.estimate(letters), right.estimate(letters));
    }

    @Override
    public Value value(List<Value> letters) {
      Value x = left.value(letters);
      Value y = right.value(letters);
      return x.defined() && y.defined() ? operator.apply(x, y) : Value.UNDEFINED;
    }

    @Override
    public boolean uses(String name) {
      return left.uses(name) || right.uses(name);
    }
  }
}
