package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;

/** Picks members all over a domain: at its edge, of many residues, and up to large k and M. */
final class Spread {
  private static final long[] SCALES = {1_000_000_007, 1009};
  private static final long[] SCALES_OF_ONE_SHAPE = {
    37, 101, 10_008, 77_777_779, 1_000_000_000_002L
  };

  private final Family family;
  private final Runs runs;
  private final int mostVersions;

  Spread(Family family, Runs runs, int mostVersions) {
    this.family = family;
    this.runs = runs;
    this.mostVersions = mostVersions;
  }

  /**
   * Measures fresh members from the smallest up, and stops after one that fails the test. A member
   * that has been run before gives way to the next with a larger M, or else is left out.
   */
  List<Measurement> over(Domain domain, Predicate<Measurement> test) {
    List<Measurement> found = new ArrayList<>();
    List<Integer> ks = ks(domain);
    for (int k : ks) {
      for (long scale : scales(domain, k, k == domain.leastK())) {
        Optional<Measurement> next = freshNear(domain, k, scale);
        next.ifPresent(found::add);
        if (next.isPresent() && !test.test(next.get())) {
          return found;
        }
      }
    }
    return found;
  }

  private List<Integer> ks(Domain domain) {
    int part = family.repeated().size();
    if (part == 0) {
      return List.of(domain.leastK());
    }
    int most = (mostVersions - family.fixedVersions()) / part;
    return IntStream.concat(
            IntStream.of(0, 1, 2, 7, 10).map(steps -> domain.leastK() + steps * domain.stepK()),
            IntStream.of(most / 3 + 1, most).map(domain::nextK))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  private List<Long> scales(Domain domain, int k, boolean first) {
    long least = domain.nextScale(k, 1);
    List<Long> scales = new ArrayList<>(List.of(least));
    if (family.scales()) {
      boolean alone = family.repeated().isEmpty();
      for (int steps = 1; first && steps <= (alone ? 6 : 2); steps++) {
        scales.add(least + steps * domain.stepScale());
      }
      for (long scale : alone ? SCALES_OF_ONE_SHAPE : new long[0]) {
        scales.add(least + scale);
      }
      for (long scale : SCALES) {
        scales.add(least + scale + k);
      }
    }
    return scales.stream().sorted().toList();
  }

  /** Where the numbers are too large, M falls until they are not. */
  private Optional<Measurement> freshNear(Domain domain, int k, long wanted) {
    for (long aim = wanted; aim >= domain.nextScale(k, 1); aim /= 3) {
      long scale = domain.nextScale(k, aim);
      while (family.scales() && runs.has(k, scale)) {
        scale += domain.stepScale();
      }
      if (runs.has(k, scale)) {
        break;
      }
      Optional<Measurement> found = runs.on(k, scale);
      if (found.isPresent()) {
        return found.map(Measurement::asFresh);
      }
    }
    return Optional.empty();
  }
}
