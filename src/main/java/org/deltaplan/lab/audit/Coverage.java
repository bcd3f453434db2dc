package org.deltaplan.lab.audit;

import static org.deltaplan.model.Numbers.grouped;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.deltaplan.lab.search.Score;
import org.deltaplan.lab.search.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What the test of a claim has covered.
 *
 * @param graphs the class, with its range of costs
 * @param sizes the bands of sizes that it set out to try, and any larger that it came to
 * @param seconds null if it had no time limit, so that its verdict repeats
 * @param exhaustive whether every instance of up to the largest size was tried
 * @param caveat what limits the meaning of a pass, if anything is known to
 */
public record Coverage(
    String graphs,
    List<Band> sizes,
    @Nullable Double seconds,
    boolean exhaustive,
    @Nullable String caveat) {
  /** A band with fewer plans than this was hardly tried. */
  public static final long ENOUGH_PER_BAND = 100;

  /**
   * The graphs with so many versions.
   *
   * @param plans the runs that finished with a plan
   * @param largest the most versions that any of those had
   * @param nearest the worst ratio as a share of what the claim allows; null if there is no such
   *     figure
   */
  public record Band(
      int fewestVersions, int mostVersions, long plans, int largest, @Nullable Double nearest) {}

  public Coverage {
    sizes = List.copyOf(sizes);
  }

  /**
   * The bands of a search.
   *
   * @param shares whether its heights say how near it came to a claim
   */
  static List<Band> bands(Tally tally, int intended, boolean shares) {
    return IntStream.range(0, tally.sizes().bands())
        .filter(band -> tally.sizes().fewest(band) <= intended || tally.planned(band) > 0)
        .mapToObj(
            band ->
                new Band(
                    tally.sizes().fewest(band),
                    tally.sizes().most(band),
                    tally.planned(band),
                    tally.largest(band),
                    shares && tally.highest(band) > Score.NOTHING
                        ? Math.exp(tally.highest(band))
                        : null))
        .toList();
  }

  /** The runs that finished with a plan. */
  public long plans() {
    return sizes.stream().mapToLong(Band::plans).sum();
  }

  /** Up to so many versions, every band was well tried; 0 if not even the first was. */
  public int versions() {
    return sizes.stream()
        .takeWhile(band -> exhaustive || band.plans >= ENOUGH_PER_BAND)
        .mapToInt(Band::largest)
        .max()
        .orElse(0);
  }

  /** The band that came nearest to breaking the claim; null if none has such a figure. */
  public @Nullable Band nearest() {
    Band nearest = null;
    for (Band band : sizes) {
      if (band.nearest != null
          && (nearest == null || nearest.nearest == null || band.nearest > nearest.nearest)) {
        nearest = band;
      }
    }
    return nearest;
  }

  /** A few sentences, for a claim that was not refuted. */
  @Override
  public String toString() {
    int largest = sizes.stream().mapToInt(Band::largest).max().orElse(0);
    String time = seconds == null ? "" : String.format(Locale.ROOT, " in %,.1f s", seconds);
    if (exhaustive) {
      return "No counterexample has at most %d versions, among %s and no weights, at any feasible budget up to the one that every plan fits. %s"
          .formatted(versions(), graphs, caveat);
    }
    Band near = nearest();
    return "%s plans%s, on %s and up to %d versions."
            .formatted(grouped(plans()), time, graphs, largest)
        + (versions() >= sizes.get(sizes.size() - 1).mostVersions
            ? ""
            : versions() == 0
                ? " Even the smallest sizes were hardly tried."
                : " Sizes above " + versions() + " were hardly tried.")
        + (near == null || near.nearest == null
            ? ""
            : String.format(
                Locale.ROOT,
                " The nearest came to %.1f%% of what the claim allows, on %d to %d versions.",
                Math.floor(1000 * near.nearest + 1e-6) / 10,
                near.fewestVersions,
                near.largest))
        + (caveat == null ? "" : " " + caveat);
  }
}
