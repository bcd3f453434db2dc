package org.deltaplan.cli.audit;

import java.math.BigDecimal;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/** How a search's ratio is printed. */
final class Ratios {
  /** JSON has no infinity, but this is a valid number that readers take for it. */
  private static final BigDecimal UNBOUNDED = new BigDecimal("1e999");

  private Ratios() {}

  static @Nullable Number json(@Nullable Double ratio) {
    return ratio != null && ratio.isInfinite() ? UNBOUNDED : ratio;
  }

  static String words(Trial trial) {
    return Numbers.ratio(trial.ratio(), trial.isLowerBound());
  }
}
