package org.deltaplan.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checked plans by rising storage and falling retrieval, and what is proven about the best curve.
 *
 * @param bounds by rising storage: no plan within that storage has less than that retrieval
 * @param complete whether no search was cut short. For an exact algorithm with no ε above 0, it
 *     also means that every efficient plan of the range is here.
 * @param message why it is not complete
 */
public record Frontier(
    List<Point> points, List<Bound> bounds, boolean complete, @Nullable String message) {
  /** One plan, with the measure of retrieval that was asked for. */
  public record Point(long storage, long retrieval, Plan plan) {}

  /** A lower bound on retrieval for every plan within a storage budget. */
  public record Bound(long storage, long retrieval) {}

  public Frontier {
    points = List.copyOf(points);
    bounds = List.copyOf(bounds);
  }

  public Frontier(List<Point> points, List<Bound> bounds, boolean complete) {
    this(points, bounds, complete, null);
  }

  /** The best bound on the retrieval of plans within a storage budget, or null. */
  public @Nullable Long boundAt(long storage) {
    return bounds.stream()
        .filter(bound -> bound.storage >= storage)
        .findFirst()
        .map(Bound::retrieval)
        .orElse(null);
  }

  /** The point of least retrieval within a storage budget. */
  public Optional<Point> within(long storage) {
    return points.stream().filter(point -> point.storage <= storage).reduce((a, b) -> b);
  }
}
