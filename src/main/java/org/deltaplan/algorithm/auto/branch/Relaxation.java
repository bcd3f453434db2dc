package org.deltaplan.algorithm.auto.branch;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/** A lower bound on the plans of one node of a branching tree, which rounds of work tighten. */
public interface Relaxation {
  /**
   * One round's findings.
   *
   * @param leaf a bound for every plan within the counts, unless the numbers overflowed
   * @param progress null if the round only prepared the way for later ones
   * @param changed whether another round could find more
   */
  record Round(Proof.@Nullable Leaf leaf, Stalling.@Nullable Progress progress, boolean changed) {}

  /** Holds to a node's counts, from the root down. They begin with those that it had before. */
  void impose(List<ArcCount> counts);

  /** Takes the node's bound so far, and may use so many threads. */
  Round round(long bound, int threads);

  /** It is fresh at the root and when it has just been refined, and not after a split. */
  Stalling.Patience patience(boolean fresh);

  /** False for an arc that the counts rule out, or that no better plan stores. */
  boolean allows(int arc);

  /** Offers plans near the last solution, or passes that on to a planner. */
  void suggest();

  /** The last solution, at a node with this bound and this gap. */
  Solution solution(long bound, double gap);

  /** A split for a node whose solution gives none. Without one, the node keeps its bound. */
  default Optional<Split> lastResort(Splits splits) {
    return splits.largestArc(this::allows);
  }

  /** A relaxation that goes on from this one's state, and leaves that as it is. */
  Relaxation fork();

  /** About the bytes that it takes to keep this state for a fork. */
  long footprint();

  /** About what share of this gap is due to what it leaves out; infinite if it cannot tell. */
  default double hiddenShare(double gap) {
    return 0;
  }

  /** Models more of the graph, to suit this gap, and says whether there was more. */
  default boolean refine(double gap) {
    return false;
  }

  /** Takes out arcs that no better plan stores. If a proof is wanted, that must take the step. */
  default void dropArcs(Predicate<Proof.Drop> proofTakes) {}

  /** What the last round leaves to an endgame, at a node with this bound. */
  default Optional<Endgame.Core> core(long bound) {
    return Optional.empty();
  }

  /** What a leaf adds to a proof, beyond the potentials that the leaves share. */
  default ProofSize leafSize() {
    return ProofSize.NOTHING;
  }
}
