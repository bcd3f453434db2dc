package org.deltaplan.solve;

import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;

/** A solver that can work with only the bounds that it has a {@link Proof} for. */
public interface CertifyingSolver extends Solver {
  /** A result, with the proof of as much of its bound as has one. */
  record Run(Result result, Proof proof) {}

  /** Runs any solver. One that is not of this kind gets the proof of the two extreme plans. */
  static Run run(Solver solver, VersionGraph graph, Problem problem, Limits limits) {
    BestKnown known = new BestKnown(problem, limits.gap(), -1, limits.listener());
    Result result =
        CheckedRun.solve(
            solver,
            graph,
            problem,
            limits.withCertifying(solver instanceof CertifyingSolver),
            known);
    Proof proof = known.proof();
    return new Run(result, proof == null ? new Extremes(graph.network(), problem).proof() : proof);
  }
}
