package org.deltaplan.instance.reduction.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads set cover files. The two layouts give their counts in opposite orders, so the rows decide.
 */
final class CoverReader {
  private record Costed(SetCover cover, @Nullable InputException weighted) {}

  private CoverReader() {}

  static SetCover read(NumberFile file, boolean unitCosts) {
    InputException asTriples = null;
    if (2 * IntStream.range(1, file.rows()).filter(row -> file.width(row) == 3).count()
        >= file.rows()) {
      try {
        return triples(file);
      } catch (InputException e) {
        asTriples = e;
        file.rewind();
      }
    }
    Costed costed;
    try {
      costed = orLibrary(file);
    } catch (InputException e) {
      if (asTriples == null) {
        throw e;
      }
      throw new InputException(
          asTriples.getMessage()
              + " (That is as Steiner triples. In OR-Library's layout: "
              + e.getMessage()
              + ")",
          e);
    }
    if (costed.weighted != null && !unitCosts) {
      throw costed.weighted;
    }
    return costed.cover;
  }

  private static SetCover triples(NumberFile file) {
    file.requireRow(2, "the counts of sets and elements");
    int sets = file.next("the number of sets", 1, SetCover.MAX_SETS);
    int[][] holders = new int[file.next("the number of elements", 1, SetCover.MAX_ELEMENTS)][];
    for (int e = 0; e < holders.length; e++) {
      file.requireRow(3, "the sets of element " + (e + 1));
      holders[e] = holders(file, e, 3, sets);
      if (Arrays.stream(holders[e]).distinct().count() < 3) {
        throw file.error("element " + (e + 1) + " has one set twice.");
      }
    }
    file.requireEnd("element " + holders.length + ", the last");
    return new SetCover(sets, holders);
  }

  private static Costed orLibrary(NumberFile file) {
    int[][] holders = new int[file.next("the number of elements", 1, SetCover.MAX_ELEMENTS)][];
    int sets = file.next("the number of sets", 1, SetCover.MAX_SETS);
    InputException weighted = null;
    long first = file.next("the cost of set 1");
    for (int set = 2; set <= sets; set++) {
      long cost = file.next("the cost of set " + set);
      if (cost != first && weighted == null) {
        weighted =
            file.error(
                "this set cover is weighted: set 1 costs "
                    + first
                    + " and set "
                    + set
                    + " costs "
                    + cost
                    + ". The reduction gives every set one size, so it counts sets. Give --unit-costs to ignore the costs.");
      }
    }
    for (int e = 0; e < holders.length; e++) {
      holders[e] =
          holders(file, e, file.next("the count of sets of element " + (e + 1), 0, sets), sets);
    }
    file.requireEnd("element " + holders.length + ", the last");
    return new Costed(new SetCover(sets, holders), weighted);
  }

  private static int[] holders(NumberFile file, int element, int count, int sets) {
    String what = "a set of element " + (element + 1);
    int[] holders = new int[count];
    Arrays.setAll(holders, i -> file.next(what, 1, sets) - 1);
    return holders;
  }
}
