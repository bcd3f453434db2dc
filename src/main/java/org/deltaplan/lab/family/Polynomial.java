package org.deltaplan.lab.family;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongBiFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/** A polynomial in k and M with rational coefficients. Immutable. */
public final class Polynomial {
  /** The two variables. */
  public enum Letter {
    K,
    M
  }

  private record Powers(int k, int scale) {
    int of(Letter letter) {
      return letter == Letter.K ? k : scale;
    }
  }

  private static final Polynomial ONE = term(BigFraction.ONE, 0, 0);

  /** From the highest power of M down, and then from that of k. No coefficient is 0. */
  private final NavigableMap<Powers, BigFraction> terms =
      new TreeMap<>(Comparator.comparingInt(Powers::scale).thenComparingInt(Powers::k).reversed());

  private Polynomial() {}

  static Polynomial term(BigFraction coefficient, int powerOfK, int powerOfM) {
    Polynomial term = new Polynomial();
    term.add(new Powers(powerOfK, powerOfM), coefficient);
    return term;
  }

  /** The one of least degree that has these values at each k with each M, by Lagrange's formula. */
  static Polynomial through(List<Long> ks, List<Long> scales, ToLongBiFunction<Long, Long> value) {
    Polynomial sum = new Polynomial();
    List<Polynomial> inScale = scales.stream().map(at -> basis(Letter.M, at, scales)).toList();
    for (long k : ks) {
      Polynomial row = new Polynomial();
      for (int j = 0; j < scales.size(); j++) {
        row = row.plus(inScale.get(j).times(new BigFraction(value.applyAsLong(k, scales.get(j)))));
      }
      sum = sum.plus(row.times(basis(Letter.K, k, ks)));
    }
    return sum;
  }

  /** It is 1 at one node, and 0 at the others. */
  private static Polynomial basis(Letter letter, long at, List<Long> nodes) {
    Polynomial product = ONE;
    for (long other : nodes) {
      if (other != at) {
        product = product.times(line(letter, other, at - other));
      }
    }
    return product;
  }

  /** (letter - zero) / unit. */
  private static Polynomial line(Letter letter, long zero, long unit) {
    return term(BigFraction.ONE, letter == Letter.K ? 1 : 0, letter == Letter.M ? 1 : 0)
        .plus(term(new BigFraction(-zero), 0, 0))
        .times(new BigFraction(1, unit));
  }

  private void add(Powers powers, BigFraction coefficient) {
    terms.merge(powers, coefficient, BigFraction::add);
    terms.remove(powers, BigFraction.ZERO);
  }

  Polynomial plus(Polynomial other) {
    Polynomial sum = new Polynomial();
    terms.forEach(sum::add);
    other.terms.forEach(sum::add);
    return sum;
  }

  Polynomial times(BigFraction factor) {
    return times(term(factor, 0, 0));
  }

  Polynomial times(Polynomial other) {
    Polynomial product = new Polynomial();
    terms.forEach(
        (a, x) ->
            other.terms.forEach(
                (b, y) -> product.add(new Powers(a.k + b.k, a.scale + b.scale), x.multiply(y))));
    return product;
  }

  /** The quotient, or null if the division leaves a remainder. The divisor must not be 0. */
  @Nullable Polynomial over(Polynomial divisor) {
    Polynomial quotient = new Polynomial();
    for (Polynomial rest = this; !rest.isZero(); ) {
      int k = rest.terms.firstKey().k - divisor.terms.firstKey().k;
      int scale = rest.terms.firstKey().scale - divisor.terms.firstKey().scale;
      if (k < 0 || scale < 0) {
        return null;
      }
      Polynomial step = term(rest.first().divide(divisor.first()), k, scale);
      quotient = quotient.plus(step);
      rest = rest.plus(divisor.times(step).times(BigFraction.MINUS_ONE));
    }
    return quotient;
  }

  /** The same with (k - fixed) / part in place of k, so that k then counts the versions. */
  Polynomial inVersions(int fixed, int part) {
    Polynomial sum = new Polynomial();
    for (Map.Entry<Powers, BigFraction> each : terms.entrySet()) {
      Polynomial product = term(each.getValue(), 0, each.getKey().scale);
      for (int power = 0; power < each.getKey().k; power++) {
        product = product.times(line(Letter.K, fixed, part));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  public BigFraction at(long k, long scale) {
    BigFraction sum = BigFraction.ZERO;
    for (Map.Entry<Powers, BigFraction> each : terms.entrySet()) {
      BigInteger inK = BigInteger.valueOf(k).pow(each.getKey().k);
      BigInteger inScale = BigInteger.valueOf(scale).pow(each.getKey().scale);
      sum = sum.add(each.getValue().multiply(inK.multiply(inScale)));
    }
    return sum;
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  public int degree(Letter letter) {
    return terms.keySet().stream().mapToInt(powers -> powers.of(letter)).max().orElse(0);
  }

  /** The coefficient of a letter's highest power, which is a polynomial in the other letter. */
  Polynomial leading(Letter letter) {
    Polynomial leading = new Polynomial();
    int degree = degree(letter);
    terms.forEach(
        (powers, coefficient) -> {
          if (powers.of(letter) == degree) {
            leading.add(
                letter == Letter.K ? new Powers(0, powers.scale) : new Powers(powers.k, 0),
                coefficient);
          }
        });
    return leading;
  }

  /** The coefficient of the term that is written first. */
  BigFraction first() {
    return isZero() ? BigFraction.ZERO : terms.firstEntry().getValue();
  }

  /** The least whole number that makes every coefficient whole. */
  BigInteger denominator() {
    return terms.values().stream()
        .map(BigFraction::getDenominator)
        .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
  }

  public Formula formula() {
    return formula("k");
  }

  /** With whole coefficients over one denominator, and with this name for k. */
  Formula formula(String nameOfK) {
    BigInteger denominator = denominator();
    StringBuilder sum = new StringBuilder();
    terms.forEach(
        (powers, coefficient) -> {
          BigInteger whole = coefficient.multiply(denominator).getNumerator();
          String product = whole.abs() + power(nameOfK, powers.k) + power("M", powers.scale);
          sum.append(whole.signum() < 0 ? "-" : sum.isEmpty() ? "" : "+");
          sum.append(product.replaceFirst("^1\\*", ""));
        });
    String text =
        denominator.equals(BigInteger.ONE) ? sum.toString() : "(" + sum + ")/" + denominator;
    return Formula.parse(isZero() ? "0" : text, List.of(nameOfK, "M"));
  }

  private static String power(String letter, int power) {
    return power == 0 ? "" : power == 1 ? "*" + letter : "*" + letter + "^" + power;
  }

  @Override
  public String toString() {
    return formula().toString();
  }
}
