package org.deltaplan.cli.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.io.FrontierProofs;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.KeptProofs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.proof.InvalidProofException;

/** The runs of {@code compare --proofs}, which keep the best proof at each budget in a folder. */
final class ProofKeeper {
  private final Path folder;
  private final VersionGraph graph;
  private final Limits limits;
  private final Output output;
  private final KeptProofs kept;

  /**
   * Proofs that show only the extreme plans. They wait, since a later run may have a better one.
   */
  private final List<Proofs.Certified> plain = new ArrayList<>();

  /** Refuses, before any run, a folder that cannot take the proofs of these problems. */
  ProofKeeper(
      Path folder, VersionGraph graph, List<Problem> problems, Limits limits, Output output) {
    this.folder = folder;
    this.graph = graph;
    this.limits = limits;
    this.output = output;
    kept = new KeptProofs(graph);
    AtomicFile.makeFolder(folder);
    problems.forEach(problem -> AtomicFile.requireWritable(file(problem)));
  }

  private Path file(Problem problem) {
    return FrontierProofs.file(folder, problem);
  }

  /** An exact algorithm without proofs is no reference here, so {@code auto} runs beside it. */
  Comparison compare(Problem problem, List<Solver> solvers, boolean reference) {
    Comparison own = Comparison.run(problem, solvers, false, solver -> solve(solver, problem));
    Comparison all =
        !reference || solvers.stream().anyMatch(CertifyingSolver.class::isInstance)
            ? own
            : Comparison.of(problem, own.results(), List.of(solve(Solvers.named("auto"), problem)));
    plain.forEach(certified -> kept.keep(certified, file(problem)));
    plain.clear();
    return all;
  }

  private Result solve(Solver solver, Problem problem) {
    try {
      Proofs.Certified certified =
          Progress.showing(
              output,
              solver,
              problem,
              progress -> Proofs.solve(solver, graph, problem, limits.withListener(progress)));
      if (solver instanceof CertifyingSolver) {
        kept.keep(certified, file(problem));
      } else {
        plain.add(certified);
      }
      return certified.result();
    } catch (InvalidProofException e) {
      return Result.failed(
          problem, solver.name(), 0, Fault.INVALID, "its proof is refused: " + e.getMessage());
    }
  }

  Certification certify(Comparison comparison) {
    return kept.certify(comparison);
  }
}
