package org.deltaplan.lab.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;

/** The numbers of versions up to a limit, in bands that each reach about half as far again. */
public final class Sizes {
  public static final int MAX_VERSIONS = 1_000;

  private static final int[] TOPS = {
    3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 200, 300, 450, 700
  };

  private final int[] tops;

  private Sizes(int... tops) {
    this.tops = tops;
  }

  /** The graphs of a fixed shape have one size, and so one band. */
  public static Sizes of(GraphSpace space, int versions) {
    require(versions);
    return space
        .fixedShape()
        .map(shape -> new Sizes(shape.versions()))
        .orElseGet(
            () ->
                new Sizes(
                    IntStream.concat(
                            Arrays.stream(TOPS).filter(top -> top < versions),
                            IntStream.of(versions))
                        .toArray()));
  }

  public static void require(int versions) {
    if (versions < 2 || versions > MAX_VERSIONS) {
      throw new InputException(
          "the number of versions is %d, and must be from 2 to %s."
              .formatted(versions, Numbers.grouped(MAX_VERSIONS)));
    }
  }

  public int bands() {
    return tops.length;
  }

  public int band(int versions) {
    int found = Arrays.binarySearch(tops, versions);
    return Math.min(tops.length - 1, found >= 0 ? found : -found - 1);
  }

  public int fewest(int band) {
    return band == 0 ? 1 : tops[band - 1] + 1;
  }

  public int most(int band) {
    return tops[band];
  }

  public int most() {
    return tops[tops.length - 1];
  }
}
