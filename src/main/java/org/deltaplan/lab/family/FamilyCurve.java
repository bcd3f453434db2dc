package org.deltaplan.lab.family;

import java.util.stream.LongStream;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.report.GrowthPlots;
import org.deltaplan.model.InputException;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Solvers;

/** The ratio of a family's best member within limits on the versions and the costs. */
public final class FamilyCurve {
  /** For each k, so many of the smallest and of the largest values of M are run. */
  private static final int ENDS = 3;

  private final Family family;
  private final Runs runs;

  /** Members outside the check's class, or with a reference over the budget, do not count. */
  public FamilyCurve(FamilyCheck check, Family family) {
    Solvers.requireSolves(check.solver(), family.kind());
    this.family = family;
    runs = new Runs(family, check.solver(), check.limits(), family.graphs().and(check.graphs()));
  }

  /** For the charts of {@code growth}. */
  public GrowthPlots.Curve curve() {
    return new GrowthPlots.Curve("family", point -> best(point.versions(), point.maxCost()));
  }

  /** The largest ratio to the reference plan that was measured; NaN if there is none. */
  public double best(int versions, long maxCost) {
    Domain domain = family.domain();
    int part = family.repeated().size();
    double best = Double.NaN;
    for (int k = domain.leastK();
        family.fixedVersions() + k * part <= versions;
        k += domain.stepK()) {
      for (long scale : scales(k, maxCost)) {
        double ratio = ratio(k, scale);
        best = Double.isNaN(best) || ratio > best ? ratio : best;
      }
      if (part == 0) {
        break;
      }
    }
    return best;
  }

  private double ratio(int k, long scale) {
    try {
      return runs.on(k, scale).map(Measurement::ratio).orElse(Double.NaN);
    } catch (Runs.Failure noPlan) {
      return Double.NaN;
    }
  }

  /** The largest M is found by bisection, as the largest cost tends to rise with M. */
  private long[] scales(int k, long maxCost) {
    long least = family.domain().nextScale(k, 1);
    long step = family.domain().stepScale();
    long low = 0;
    long high = family.scales() ? (Long.MAX_VALUE - least) / step : 1;
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (within(k, least + middle * step, maxCost)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return LongStream.concat(
            LongStream.range(0, Math.min(ENDS, high)),
            LongStream.range(Math.max(0, high - ENDS), high))
        .distinct()
        .map(steps -> least + steps * step)
        .filter(scale -> within(k, scale, maxCost))
        .toArray();
  }

  private boolean within(int k, long scale, long maxCost) {
    try {
      return Factor.Letters.of(family.member(k, scale).graph(), 0).largestCost() <= maxCost;
    } catch (InputException noMember) {
      return false;
    }
  }
}
