package org.deltaplan.algorithm.auto.bound;

import java.util.Optional;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/** A master program with the means to tighten it. */
public interface Relaxation {
  /**
   * One round's findings.
   *
   * @param leaf a bound for every plan within the master's counts, unless the numbers overflowed
   * @param value the master's objective, which the bound approaches; NaN if the round did without
   *     it
   * @param doubt about how much the new cuts might add to that, if that is known
   * @param changed whether the round found anything to add
   */
  record Round(Proof.@Nullable Leaf leaf, double value, double doubt, boolean changed) {}

  /** How many rounds with little gain show that a node has had enough. */
  record Patience(int whenFresh, int afterSplit) {}

  MasterProgram master();

  Patience patience();

  /** Solves the master, derives a bound, and adds what the master lacks, on so many threads. */
  Round round(int threads);

  /**
   * A relaxation that goes on from this one's state, and leaves it as it is. One that serves a
   * single thread may go on itself instead.
   */
  default Relaxation fork() {
    return this;
  }

  /** About the bytes that it takes to keep this state for a fork. */
  default long footprint() {
    return 0;
  }

  /** Passes a plan near the last solution on to a planner. */
  void suggest();

  /** About what share of this gap is due to what it leaves out. */
  double hiddenShare(double gap);

  /** Models more of the graph, in a new master and to suit this gap, unless it models all. */
  boolean refine(double gap);

  /** The inequality behind the last round's bound, where an endgame may use it. */
  default Optional<LagrangianBound> lastBound() {
    return Optional.empty();
  }
}
