package org.deltaplan.algorithm.auto.schedule;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Carries a relaxation's latest solution to a planner, which may be on another thread. */
public final class FractionalHints {
  /**
   * One solution.
   *
   * @param share by arc; infinite if the relaxation takes the arc as free
   * @param price for the sum problems, the retrieval that a byte was worth
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Hint(double[] share, double price) {}

  private final AtomicReference<@Nullable Hint> fresh = new AtomicReference<>();

  private volatile @Nullable Hint last;

  public void suggest(double[] share, double price) {
    last = new Hint(share, price);
    fresh.set(last);
  }

  /** The last solution, whether or not it was taken. */
  public Optional<Hint> last() {
    return Optional.ofNullable(last);
  }

  /** The solution suggested since the last call, if any. */
  public Optional<Hint> take() {
    return Optional.ofNullable(fresh.getAndSet(null));
  }
}
