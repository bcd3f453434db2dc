package org.deltaplan.algorithm.auto.branch;

import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.ObjDoubleConsumer;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.auto.schedule.WorkClock;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a node whose gap is nearly closed. What is left then is like a knapsack, which branching
 * is slow to settle. But few arcs have a reduced cost within the gap, and an exact method can take
 * that core as a graph of its own. It has no certificate.
 */
public final class Endgame {
  /**
   * What a relaxation leaves open at a node.
   *
   * @param price for the sum problems, the retrieval that a byte is worth there
   * @param arcsWithin the arcs that a plan can store if its objective is at most a given one
   */
  public record Core(long bound, double price, LongFunction<IntPredicate> arcsWithin) {}

  /** No endgame at all. */
  public static final Endgame NONE = new Endgame(null);

  /** The widest gap that it is tried at. A wider one leaves a core that is seldom narrow. */
  private static final double NEARLY_CLOSED = 2e-3;

  /**
   * A first try has this long, and more for each version. Less loses proofs; more delays branching.
   */
  private static final double FIRST_SECONDS = 0.2;

  private static final double SECONDS_PER_VERSION = 5e-4;

  /** The share of the time that tries which run out of it may take. Each gets twice as long. */
  private static final double MOST_WASTED = 0.15;

  /** They may take more on a core that has only this share of the last failure's choices. */
  private static final double SMALLER = 0.6;

  private static final double MOST_WASTED_ON_SMALLER = 0.5;

  private final @Nullable ObjDoubleConsumer<Search> exactly;
  private final long start = System.nanoTime();
  private final double widest;
  private double wasted;
  private double patience = 1;
  private int failedChoices = Integer.MAX_VALUE;

  public Endgame(@Nullable ObjDoubleConsumer<Search> exactly) {
    this(exactly, NEARLY_CLOSED);
  }

  /** It is tried at gaps up to this share of the objective. */
  Endgame(@Nullable ObjDoubleConsumer<Search> exactly, double widest) {
    this.widest = widest;
    this.exactly = exactly;
  }

  /** A bound for the node. */
  long bound(Search search, Core left) {
    long ceiling = search.ceiling();
    double wastedShare = wasted / ((System.nanoTime() - start) / 1e9);
    if (exactly == null
        || search.certifying()
        || left.bound < (1 - widest) * ceiling
        || wastedShare > MOST_WASTED_ON_SMALLER
        || !Part.ENDGAME.isOn()) {
      return 0;
    }
    double before = WorkClock.own().seconds();
    Subnetwork core = Subnetwork.keeping(search.network(), left.arcsWithin.apply(ceiling));
    int choices = core.network().arcs() - core.network().versions();
    if (wastedShare > MOST_WASTED && choices > SMALLER * failedChoices) {
      return 0;
    }
    double slice = patience * (FIRST_SECONDS + SECONDS_PER_VERSION * core.network().versions());
    if (!Arborescence.ofStorage(core.network()).spans()) {
      return ceiling + 1;
    }
    Search side = Subsearch.deciding(search, core.network(), search.problem(), ceiling);
    WorkClock.within(side, slice).attempt(view -> exactly.accept(view, left.price));
    side.best().map(core::lift).ifPresent(search::offer);
    if (!side.closed()) {
      double seconds = WorkClock.own().seconds() - before;
      wasted += seconds;
      patience *= seconds >= slice && choices > SMALLER * failedChoices ? 2 : 1;
      failedChoices = Math.min(failedChoices, choices);
    }

    return Math.min(side.lower(), ceiling + 1);
  }
}
