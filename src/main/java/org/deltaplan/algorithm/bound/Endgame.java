package org.deltaplan.algorithm.bound;

import java.util.function.Consumer;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a node whose gap is nearly closed. What is left then is like a knapsack, which branching
 * is slow to settle. But few arcs have a reduced cost within the gap, and an exact method can take
 * that core as a graph of its own. It has no certificate.
 */
public final class Endgame {
  /** No endgame at all. */
  public static final Endgame NONE = new Endgame(null);

  private static final double NEARLY_CLOSED = 2e-3;

  private static final double FIRST_SECONDS = 0.2;

  /** The share of the time that tries which run out of it may take. Each gets twice as long. */
  private static final double MOST_WASTED = 0.15;

  private final @Nullable Consumer<Search> exactly;
  private final long start = System.nanoTime();
  private final double widest;
  private double wasted;
  private double slice = FIRST_SECONDS;

  public Endgame(@Nullable Consumer<Search> exactly) {
    this(exactly, NEARLY_CLOSED);
  }

  /** It is tried at gaps up to this share of the objective. */
  Endgame(@Nullable Consumer<Search> exactly, double widest) {
    this.widest = widest;
    this.exactly = exactly;
  }

  /** A bound for the node whose relaxation this is. */
  long bound(Search search, LagrangianBound relaxed) {
    long ceiling = search.ceiling();
    double allowed = MOST_WASTED * (System.nanoTime() - start) / 1e9;
    if (exactly == null
        || search.certifying()
        || relaxed.bound() < (1 - widest) * ceiling
        || wasted > allowed) {
      return 0;
    }
    long before = System.nanoTime();
    Subnetwork core = Subnetwork.keeping(search.network(), relaxed.arcsWithin(ceiling));
    if (!Arborescence.ofStorage(core.network()).spans()) {
      return ceiling + 1;
    }
    Search side = search.decide(core.network(), search.problem(), ceiling);
    side.within(slice).attempt(exactly);
    side.best().map(core::lift).ifPresent(search::offer);
    if (!side.closed()) {
      double seconds = (System.nanoTime() - before) / 1e9;
      wasted += seconds;
      slice *= seconds >= slice ? 2 : 1;
    }

    return Math.min(side.lower(), ceiling + 1);
  }
}
