package org.deltaplan.instance.reduction.source;

import java.util.Optional;
import java.util.stream.IntStream;

/** Knows the files of location problems with capacities by their shape, so as to name them. */
final class CapacitatedLayouts {
  private CapacitatedLayouts() {}

  static Optional<String> of(NumberFile file) {
    if (heads(file, 0, 2, 4)) {
      return Optional.of(
          "a capacitated p-median instance ('points p', then 'x y capacity demand' for each point)");
    }
    // Above an instance there may be a count of instances, and its number and best known value.
    if (IntStream.rangeClosed(0, 2).anyMatch(row -> heads(file, row, 3, 4))) {
      return Optional.of(
          "a capacitated p-median instance ('points p capacity', then 'point x y demand' for each point)");
    }
    if (heads(file, 0, 2, 2) && file.rows() > 1 + file.peek(0, 0)) {
      return Optional.of(
          "a capacitated warehouse location instance ('warehouses customers', then 'capacity cost' for each warehouse)");
    }
    return Optional.empty();
  }

  /** Whether a row of one width starts with the count of the rows of another that follow it. */
  private static boolean heads(NumberFile file, int row, int width, int widthBelow) {
    if (row >= file.rows() || file.width(row) != width) {
      return false;
    }
    long below =
        IntStream.range(row + 1, file.rows()).takeWhile(i -> file.width(i) == widthBelow).count();
    return below > 0 && below == file.peek(row, 0);
  }
}
