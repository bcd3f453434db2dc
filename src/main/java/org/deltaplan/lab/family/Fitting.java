package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds polynomials for the algorithm's objective and the reference plan's, and the values of k and
 * M on which they hold.
 *
 * <p>The polynomials are interpolated on a grid of members with a large M, away from the family's
 * edge. Then domains are tried from the widest on. One is taken if the polynomials are right on
 * every member of it that has been run so far, and then on a {@link Spread} of fresh ones.
 */
final class Fitting {
  /**
   * Formulas that hold on a family, whose domain may be narrower than the given one.
   *
   * @param members all of that domain that were run
   */
  record Fit(Family family, Ratio ratio, List<Measurement> members) {}

  private static final int DEGREE_IN_K = 4;
  private static final int DEGREE_IN_SCALE = 3;
  private static final int LONGEST_STEP = 4;

  /** The grid starts so many steps beyond the least k. */
  private static final int[] OFFSETS = {2, 8};

  /** The grid's values of M are about this, and are multiples of every step that is tried. */
  private static final long LARGE = 600_000;

  private static final List<Long> SCALE_STEPS = List.of(1L, 2L, 3L, 4L, 5L, 6L, 10L, 12L, 60L);
  private static final long EVERY_STEP = 60;
  private static final List<Formula> LEAST_SCALES =
      Stream.of("2", "3", "4", "5", "10", "100", "k", "2k", "10k", "100k", "k^2", "100k^2", "10000")
          .map(Family::formula)
          .toList();

  /** A k at which formulas for the least M compare as they do for all larger k. */
  private static final int FAR = 1_000_000;

  private final Family family;
  private final Domain given;
  private final Runs runs;
  private final Spread spread;
  private final Map<Integer, List<Formula>> leastScales = new HashMap<>();

  Fitting(Family family, Runs runs, Spread spread) {
    this.family = family;
    this.given = family.domain();
    this.runs = runs;
    this.spread = spread;
  }

  /** Of the residue classes of k with the shortest step that has a fit, the one that grows most. */
  Optional<Fit> find() {
    int longest = family.repeated().isEmpty() ? 1 : LONGEST_STEP;
    for (int times = 1; times <= longest; times++) {
      List<Fit> fits = new ArrayList<>();
      for (int residue = 0; residue < times; residue++) {
        fit(given.leastK() + residue * given.stepK(), times * given.stepK()).ifPresent(fits::add);
      }
      if (!fits.isEmpty()) {
        return fits.stream()
            .max(Comparator.comparing(fit -> Order.of(fit.ratio, fit.family)))
            .map(this::withAllRuns);
      }
    }
    return Optional.empty();
  }

  private Optional<Fit> fit(int leastK, int stepK) {
    for (int offset : family.repeated().isEmpty() ? new int[] {0} : OFFSETS) {
      Hypothesis hypothesis = interpolate(leastK + offset * stepK, stepK);
      if (hypothesis == null) {
        continue;
      }
      for (long stepScale : family.scales() ? SCALE_STEPS : List.of(1L)) {
        for (int k = leastK; k <= leastK + offset * stepK; k += stepK) {
          for (Formula leastScale : leastScales.computeIfAbsent(k, this::leastScales)) {
            Domain domain = new Domain(k, stepK, leastScale, stepScale * given.stepScale());
            Optional<Fit> fit = test(hypothesis, domain);
            if (fit.isPresent()) {
              return fit;
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Null if a member of the grid has no values, or the polynomials fail just beyond the grid. */
  private @Nullable Hypothesis interpolate(int firstK, int stepK) {
    int degree = family.repeated().isEmpty() ? 0 : DEGREE_IN_K;
    List<Long> ks = LongStream.rangeClosed(0, degree).mapToObj(j -> firstK + j * stepK).toList();
    int beyond = degree == 0 ? firstK : firstK + (degree + 1) * stepK;
    List<Long> scales = scales(beyond);
    List<Long> grid = scales.subList(0, Math.max(1, scales.size() - 1));
    for (long k : ks) {
      for (long scale : grid) {
        if (runs.on((int) k, scale).map(Measurement::objective).isEmpty()) {
          return null;
        }
      }
    }
    Ratio ratio =
        new Ratio(
            through(ks, grid, each -> Objects.requireNonNull(each.objective())),
            through(ks, grid, Measurement::reference));
    if (ratio.reference().isZero()) {
      throw new Runs.Failure("The reference plan's objective is 0, so there is no ratio.", null);
    }
    Hypothesis hypothesis = new Hypothesis(ratio, runs);
    return runs.on(beyond, scales.get(scales.size() - 1))
            .filter(each -> each.objective() != null && hypothesis.agrees(each))
            .isPresent()
        ? hypothesis
        : null;
  }

  private Polynomial through(List<Long> ks, List<Long> scales, ToLongFunction<Measurement> value) {
    return Polynomial.through(
        ks, scales, (k, scale) -> value.applyAsLong(runs.on(k.intValue(), scale).orElseThrow()));
  }

  /** The grid's values of M and one more, as large as the member with this k can bear. */
  private List<Long> scales(int k) {
    long least = given.nextScale(k, 1);
    if (!family.scales()) {
      return List.of(least);
    }
    long unit = EVERY_STEP * given.stepScale();
    for (long large = LARGE; ; large /= 10) {
      long start = (least / unit + 1) * unit;
      long gap = Math.max(1, large / unit) * unit;
      List<Long> scales =
          IntStream.rangeClosed(1, DEGREE_IN_SCALE + 2).mapToObj(j -> start + j * gap).toList();
      if (gap == unit || runs.on(k, scales.get(scales.size() - 1)).isPresent()) {
        return scales;
      }
    }
  }

  /** The given one, and then some that ask more. */
  private List<Formula> leastScales(int k) {
    Formula own = given.leastScale();
    List<Formula> all = new ArrayList<>(List.of(own));
    for (Formula next : family.scales() ? LEAST_SCALES : List.<Formula>of()) {
      boolean far = next.estimate(FAR, 1, 0, 0) > own.estimate(FAR, 1, 0, 0);
      if (far && !(next.uses("k") && family.repeated().isEmpty())) {
        boolean always =
            IntStream.range(k, k + 1000)
                .allMatch(j -> next.estimate(j, 1, 0, 0) >= own.estimate(j, 1, 0, 0));
        all.add(always ? next : Family.formula("max(" + own + ", " + next + ")"));
      }
    }
    return all;
  }

  private Optional<Fit> test(Hypothesis hypothesis, Domain domain) {
    Formula least = domain.leastScale();
    boolean raisedToConstant = !least.uses("k") && !least.equals(given.leastScale());
    if (hypothesis.failsIn(domain) || (raisedToConstant && hypothesis.failsAsKGrows(domain))) {
      return Optional.empty();
    }
    List<Measurement> fresh = spread.over(domain, hypothesis::agrees);
    return hypothesis.failsIn(domain)
        ? Optional.empty()
        : Optional.of(new Fit(family.on(domain), hypothesis.ratio(), fresh));
  }

  /** Adds the members that served the fit to those that tested it. */
  private Fit withAllRuns(Fit fit) {
    Set<Measurement> members = new TreeSet<>(Measurement.BY_SIZE);
    members.addAll(fit.members);
    runs.all().stream()
        .filter(each -> fit.family.domain().has(each.k(), each.scale()))
        .forEach(members::add);
    return new Fit(fit.family, fit.ratio, List.copyOf(members));
  }
}
