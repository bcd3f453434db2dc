package org.deltaplan.lab.family;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.family.Polynomial.Letter;
import org.deltaplan.model.formula.Formula;

/** An algorithm's objective over the reference plan's, as polynomials. The second is not 0. */
public record Ratio(Polynomial objective, Polynomial reference) {
  /** The power of a letter with which it grows, while the other letter stays as it is. */
  public int degree(Letter letter) {
    return objective.degree(letter) - reference.degree(letter);
  }

  /** Its leading term as a letter grows. If the degree is 0, that is the limit. */
  public Ratio leading(Letter letter) {
    int degree = degree(letter);
    Ratio coefficient = coefficient(letter);
    return new Ratio(
        coefficient.objective.times(power(letter, degree)),
        coefficient.reference.times(power(letter, -degree)));
  }

  /** The coefficient of that leading term, which depends only on the other letter. */
  Ratio coefficient(Letter letter) {
    return new Ratio(objective.leading(letter), reference.leading(letter));
  }

  private static Polynomial power(Letter letter, int degree) {
    int power = Math.max(0, degree);
    return Polynomial.term(
        BigFraction.ONE, letter == Letter.K ? power : 0, letter == Letter.M ? power : 0);
  }

  /** In k and M. */
  public Formula formula() {
    return formula("k");
  }

  /** In n and M, where n is the number of versions. The family must have a repeated part. */
  public Formula inVersions(Family family) {
    int fixed = family.fixedVersions();
    int part = family.repeated().size();
    return new Ratio(objective.inVersions(fixed, part), reference.inVersions(fixed, part))
        .formula("n");
  }

  private Formula formula(String nameOfK) {
    Polynomial quotient = objective.over(reference);
    if (quotient != null) {
      return quotient.formula(nameOfK);
    }
    BigFraction whole = reference.first().abs().reciprocal();
    whole = whole.multiply(objective.times(whole).denominator());
    whole = whole.multiply(reference.times(whole).denominator());
    return Formula.parse(
        "(%s)/(%s)"
            .formatted(
                objective.times(whole).formula(nameOfK), reference.times(whole).formula(nameOfK)),
        List.of(nameOfK, "M"));
  }
}
