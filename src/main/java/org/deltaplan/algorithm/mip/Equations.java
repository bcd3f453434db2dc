package org.deltaplan.algorithm.mip;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Fractions;

/**
 * Sparse linear equations, solved in exact fractions by Gaussian elimination. The shortest equation
 * goes next, so most of a simplex basis is solved by substitution alone.
 */
final class Equations {
  /** Σ terms = side. */
  private static final class Equation {
    final Map<Integer, BigFraction> terms = new HashMap<>(4);
    BigFraction side = BigFraction.ZERO;
    int pivot = -1;
  }

  private final List<Equation> equations = new ArrayList<>();

  /** For each unknown, the equations that have it or once had it. */
  private final IntList[] uses;

  Equations(int unknowns) {
    uses = new IntList[unknowns];
    Arrays.setAll(uses, unknown -> new IntList());
  }

  /** Adds an equation with no terms yet, and returns its number. */
  int add(BigFraction side) {
    Equation equation = new Equation();
    equation.side = side;
    equations.add(equation);
    return equations.size() - 1;
  }

  void addTerm(int equation, long coefficient, int unknown) {
    equations.get(equation).terms.put(unknown, new BigFraction(coefficient));
    uses[unknown].add(equation);
  }

  /**
   * A value for each unknown, which is 0 where they leave it free; empty if it was stopped. An
   * equation that contradicts the others is left out, so the caller checks the values.
   */
  Optional<BigFraction[]> solve(BooleanSupplier stopped) {
    PriorityQueue<Long> shortest = new PriorityQueue<>();
    for (int number = 0; number < equations.size(); number++) {
      shortest.add(key(number));
    }
    Deque<Equation> pivoted = new ArrayDeque<>();
    while (!shortest.isEmpty()) {
      long key = shortest.remove();
      Equation next = equations.get((int) key);
      if (next.pivot >= 0 || next.terms.isEmpty() || key != key((int) key)) {
        continue;
      }
      isolate(next);
      pivoted.push(next);
      IntList others = uses[next.pivot];
      for (int i = 0; i < others.size(); i++) {
        if (stopped.getAsBoolean()) {
          return Optional.empty();
        }
        if (substitute(next, others.get(i))) {
          shortest.add(key(others.get(i)));
        }
      }
    }
    BigFraction[] values = new BigFraction[uses.length];
    Arrays.fill(values, BigFraction.ZERO);
    for (Equation equation : pivoted) {
      BigFraction value = equation.side;
      for (Map.Entry<Integer, BigFraction> term : equation.terms.entrySet()) {
        value = less(value, term.getValue(), values[term.getKey()]);
      }
      values[equation.pivot] = value;
    }
    return Optional.of(values);
  }

  private long key(int number) {
    return (long) equations.get(number).terms.size() << Integer.SIZE | number;
  }

  /** Rewrites an equation as pivot + Σ terms = side, for the unknown that is used least. */
  private void isolate(Equation equation) {
    for (int unknown : equation.terms.keySet()) {
      if (equation.pivot < 0 || uses[unknown].size() < uses[equation.pivot].size()) {
        equation.pivot = unknown;
      }
    }
    BigFraction divisor = equation.terms.remove(equation.pivot);
    if (divisor != null && !divisor.equals(BigFraction.ONE)) {
      equation.terms.replaceAll((unknown, coefficient) -> coefficient.divide(divisor));
      equation.side = equation.side.divide(divisor);
    }
  }

  /** Takes the pivot out of another equation, and says whether that has changed it. */
  private boolean substitute(Equation isolated, int number) {
    Equation other = equations.get(number);
    BigFraction factor = other.pivot >= 0 ? null : other.terms.remove(isolated.pivot);
    if (factor == null) {
      return false;
    }
    other.side = less(other.side, factor, isolated.side);
    isolated.terms.forEach(
        (unknown, coefficient) -> {
          BigFraction before = other.terms.remove(unknown);
          BigFraction after = less(before == null ? BigFraction.ZERO : before, factor, coefficient);
          if (Fractions.signum(after) != 0) {
            other.terms.put(unknown, after);
          }
          if (before == null) {
            uses[unknown].add(number);
          }
        });
    return true;
  }

  private static BigFraction less(BigFraction from, BigFraction factor, BigFraction value) {
    return Fractions.signum(value) == 0 ? from : from.subtract(factor.multiply(value));
  }
}
