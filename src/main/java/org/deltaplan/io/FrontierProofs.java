package org.deltaplan.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.deltaplan.io.proof.ProofWriter;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;

/** Traces a frontier whose bounds each have a proof, in a folder. */
public final class FrontierProofs {
  private FrontierProofs() {}

  /** The file in a folder for the proof of one problem. */
  public static Path file(Path folder, Problem problem) {
    return folder.resolve(problem.kind() + "-" + problem.budget() + ".proof.gz");
  }

  /**
   * The frontier up to the problem's budget, with the bounds that the checker derives. Each limit
   * on a proof that was reached is told.
   */
  public static Frontier trace(
      CertifyingSolver solver,
      VersionGraph graph,
      Problem range,
      Limits limits,
      Path folder,
      Consumer<ProofSize.Limit> reached) {
    CertifyingSolver.Traced traced = solver.traceWithProofs(graph, range, limits);
    traced.reached().forEach(reached);
    Frontier found = traced.frontier();
    List<Frontier.Bound> bounds = new ArrayList<>();
    long strongest = -1;
    for (Map.Entry<Long, Proof> each : traced.proofs().descendingMap().entrySet()) {
      Problem problem = new Problem(range.kind(), each.getKey());
      String text = ProofWriter.text(graph.network(), each.getValue(), reached);
      long bound = ProofChecker.lowerBound(graph, problem, text);
      if (found.within(problem.budget()).filter(point -> point.retrieval() < bound).isPresent()) {
        throw new InvalidProofException("a certified bound is above a plan's objective.");
      }
      if (bound > strongest) {
        strongest = bound;
        AtomicFile.write(file(folder, problem), out -> out.write(text));
        bounds.add(0, new Frontier.Bound(problem.budget(), bound));
      }
    }
    return new Frontier(found.points(), bounds, found.complete(), found.message());
  }
}
