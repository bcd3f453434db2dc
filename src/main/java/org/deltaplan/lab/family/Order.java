package org.deltaplan.lab.family;

import java.util.Comparator;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.family.Polynomial.Letter;

/**
 * How fast a family's ratio grows: like {@code coefficient * M^inScale * n^inVersions}, where M
 * grows first, and then the number of versions n. Faster growth compares as greater.
 */
public record Order(int inScale, int inVersions, BigFraction coefficient)
    implements Comparable<Order> {
  private static final Comparator<Order> FASTER =
      Comparator.comparingInt(Order::inScale)
          .thenComparingInt(Order::inVersions)
          .thenComparing(Order::coefficient);

  /** Where a larger M only hides the growth in n, this is the order at the least M. */
  static Order of(Ratio ratio, Family family) {
    Ratio forLargeScale = ratio.coefficient(Letter.M);
    Order order =
        perVersion(
            family,
            ratio.degree(Letter.M),
            forLargeScale.degree(Letter.K),
            forLargeScale.objective().first().divide(forLargeScale.reference().first()));
    Domain domain = family.domain();
    if (order.grows() || ratio.degree(Letter.K) <= 0 || domain.leastScale().uses("k")) {
      return order;
    }
    Ratio forLargeK = ratio.coefficient(Letter.K);
    long scale = domain.nextScale(domain.leastK(), 1);
    BigFraction top = forLargeK.objective().at(0, scale);
    BigFraction bottom = forLargeK.reference().at(0, scale);
    return top.multiply(bottom).compareTo(BigFraction.ZERO) > 0
        ? perVersion(family, 0, ratio.degree(Letter.K), top.divide(bottom))
        : order;
  }

  private static Order perVersion(Family family, int inScale, int inK, BigFraction coefficient) {
    BigFraction part = new BigFraction(Math.max(1, family.repeated().size()));
    return new Order(inScale, inK, coefficient.divide(part.pow(inK)));
  }

  /** Whether the ratio has no bound. */
  public boolean grows() {
    return inScale > 0 || (inScale == 0 && inVersions > 0);
  }

  @Override
  public int compareTo(Order other) {
    return FASTER.compare(this, other);
  }
}
