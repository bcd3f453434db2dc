package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.jspecify.annotations.Nullable;

/**
 * Moves the price on storage together with the multiplier of a count of large arcs. Where those
 * arcs are most of the budget, the two rows are nearly parallel, and separate steps would take very
 * long to shift weight from one to the other. So it steps in other coordinates: the price λ, and
 * the whole cost λ × size ± multiplier of one such arc.
 */
final class PairedPrices {
  /** The count's place among the iterate's. */
  final int index;

  /** The mean storage of the arcs that it counts, by their shares. */
  final double size;

  private final Row row;

  /** Results of the last {@link #step}. */
  double price;

  double multiplier;

  private PairedPrices(int index, Row row, double size) {
    this.index = index;
    this.row = row;
    this.size = size;
  }

  /** For the count whose arcs hold the most storage, among those that bind or are broken. */
  static @Nullable PairedPrices of(Iterate at) {
    PairedPrices best = null;
    double most = 0;
    for (int i = 0; i < at.countRows.size(); i++) {
      Row row = at.countRows.get(i);
      double count = Arrays.stream(row.arcs()).mapToDouble(arc -> at.share[arc]).sum();
      double storage =
          Arrays.stream(row.arcs())
              .mapToDouble(arc -> at.share[arc] * at.arcs.net.storage(arc))
              .sum();
      if (storage > most && (row.multiplier() > 0 || row.sign() * count < row.side())) {
        most = storage;
        best = new PairedPrices(i, row, storage / count);
      }
    }
    return best != null && Part.PAIRED_PRICES.isOn() ? best : null;
  }

  int[] arcs() {
    return row.arcs();
  }

  /** A step that keeps the price within limits, and the multiplier at least 0. */
  void step(Gradient ofPrice, Gradient ofCount, double least, double most) {
    double excess = -row.sign() * ofCount.slope;
    double whole = ofPrice.from * size - row.sign() * ofCount.from + ofCount.step * excess;
    price = ofPrice.from + ofPrice.step * (ofPrice.slope - size * excess);
    if (row.sign() * (price * size - whole) < 0) {
      price =
          (price / ofPrice.step + size * whole / ofCount.step)
              / (1 / ofPrice.step + size * size / ofCount.step);
      whole = Math.max(least, Math.min(most, price)) * size;
    }
    price = Math.max(least, Math.min(most, price));
    multiplier = Step.positive(row.sign() * (price * size - whole));
  }

  /** A multiplier, by how much its row is broken, and its step size. */
  record Gradient(double from, double slope, double step) {}
}
