package org.deltaplan.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** Refuses, before the run, a folder that could not take a proof at some budget of the range. */
  public static void requireWritable(Path folder, Problem range) {
    Pattern proof = Pattern.compile(range.kind() + "-(\\d{1,18})\\.proof\\.gz");
    AtomicFile.requireWritable(
        folder,
        name -> {
          Matcher budget = proof.matcher(name);
          return budget.matches() && Long.parseLong(budget.group(1)) <= range.budget();
        });
    AtomicFile.requireWritable(file(folder, range));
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
      long most =
          found
              .within(problem.budget())
              .map(Frontier.Point::retrieval)
              .orElse(ProofChecker.INFEASIBLE);
      if (bound > most) {
        throw new InvalidProofException("a certified bound is above a plan's objective.");
      }
      if (bound > strongest) {
        strongest = ProofStore.keep(graph, problem, text, bound, most, file(folder, problem));
        bounds.add(0, new Frontier.Bound(problem.budget(), strongest));
      }
    }
    return new Frontier(found.points(), bounds, found.complete(), found.message());
  }
}
