package org.deltaplan.lab.reduction;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The claim that a plan within the factor alpha gives a solution within a formula of alpha. Each
 * plan is held to the formula at its own ratio, in exact fractions.
 *
 * @param largestAlpha the claim says nothing of a plan with a larger ratio; null for no limit
 */
record CarriedFactor(Formula formula, @Nullable BigFraction largestAlpha) {
  private static final List<String> LETTERS = List.of("alpha", "opt", "n", "m", "C");

  /** Null for a blank text, which claims nothing. */
  static @Nullable CarriedFactor parse(String text) {
    if (text.isBlank()) {
      return null;
    }
    String[] parts = text.replace("α", "alpha").split("\\bfor\\s+alpha\\s*(<=|≤)", 2);
    return new CarriedFactor(
        Formula.parse(parts[0].strip(), LETTERS),
        parts.length == 1
            ? null
            : Formula.parse(parts[1].strip(), List.of())
                .exact()
                .filter(limit -> limit.compareTo(BigFraction.ONE) >= 0)
                .orElseThrow(
                    () ->
                        new InputException("the limit on alpha must be a fraction of 1 or more.")));
  }

  /** The largest objective that the claim speaks of. No factor leads from 0 to anything else. */
  long cap(long optimum) {
    if (optimum == 0 || largestAlpha == null) {
      return optimum == 0 ? 0 : Long.MAX_VALUE;
    }
    BigFraction cap = largestAlpha.multiply(optimum);
    return Numbers.floor(new BigDecimal(cap.getNumerator().divide(cap.getDenominator())));
  }

  static BigFraction alpha(long objective, long optimum) {
    return objective == optimum ? BigFraction.ONE : new BigFraction(objective, optimum);
  }

  /** No less than the factor that is promised; empty where the formula is undefined. */
  Optional<BigFraction> at(BigFraction alpha, long best, VersionGraph graph) {
    Factor.Letters of = Factor.Letters.of(graph, 0);
    return formula.upperBound(
        Stream.concat(
                Stream.of(alpha),
                Stream.of(best, of.n(), of.m(), of.largestCost()).map(BigFraction::new))
            .toList());
  }

  /** Whether one value is more than the factor times another. A factor below 1 counts as 1. */
  static boolean exceeds(long larger, BigFraction factor, long smaller) {
    return larger > smaller && new BigFraction(larger).compareTo(factor.multiply(smaller)) > 0;
  }

  /** A fraction as it is, or rounded if it stands for a number that is none. */
  static String spell(BigFraction number) {
    return number.getDenominator().bitLength() > 30
        ? "about " + Numbers.ratio(number.doubleValue())
        : Fractions.text(number);
  }
}
