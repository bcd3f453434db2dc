package org.deltaplan.solve;

import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;

/** A solver that can work with only the bounds that it has a {@link Proof} for. */
public interface CertifyingSolver extends Solver {
  /**
   * A result, with the proof of as much of its bound as has one.
   *
   * @param reached the limits on a proof that held the search back
   */
  record Run(Result result, Proof proof, Set<ProofSize.Limit> reached) {}

  /** A frontier, with the proof of each of its bounds by storage. */
  record Traced(
      Frontier frontier, NavigableMap<Long, Proof> proofs, Set<ProofSize.Limit> reached) {}

  /** Traces the frontier up to the problem's budget. */
  default Traced traceWithProofs(VersionGraph graph, Problem range, Limits limits) {
    Set<ProofSize.Limit> reached = new ConcurrentSkipListSet<>();
    NavigableMap<Long, Proof> proofs = new ConcurrentSkipListMap<>();
    Frontier frontier =
        CheckedRun.frontier(this, graph, range, limits.certifying(reached), proofs::put);
    NavigableMap<Long, Proof> used = new TreeMap<>(proofs);
    used.keySet().retainAll(frontier.bounds().stream().map(Frontier.Bound::storage).toList());
    return new Traced(frontier, used, reached);
  }

  /** Runs any solver. One that is not of this kind gets the proof of the two extreme plans. */
  static Run run(Solver solver, VersionGraph graph, Problem problem, Limits limits) {
    BestKnown known = new BestKnown(problem, limits.gap(), -1, limits.listener());
    Set<ProofSize.Limit> reached = new ConcurrentSkipListSet<>();
    Limits own = limits.certifying(solver instanceof CertifyingSolver ? reached : null);
    Result result = CheckedRun.solve(solver, graph, problem, own, known);
    Proof proof = known.proof();
    return new Run(
        result, proof == null ? new Extremes(graph.network(), problem).proof() : proof, reached);
  }
}
