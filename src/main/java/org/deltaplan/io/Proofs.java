package org.deltaplan.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;

/**
 * Solves with a certificate of the bound, which {@link ProofChecker} or any other checker can read.
 */
public final class Proofs {
  /**
   * A result with its proof.
   *
   * @param proof the text that docs/proofs.md defines
   * @param bound what the checker derives from it; {@link ProofChecker#INFEASIBLE} if no plan fits
   */
  public record Certified(Result result, String proof, long bound) {}

  private Proofs() {}

  /**
   * Runs an algorithm and checks its proof. {@code auto} then counts only the bounds that it can
   * certify. Any other algorithm runs as usual, and gets the proof of what the smallest and the
   * quickest plan show.
   */
  public static Certified solve(Solver solver, VersionGraph graph, Problem problem, Limits limits) {
    CertifyingSolver.Run run = CertifyingSolver.run(solver, graph, problem, limits);
    String text = ProofWriter.text(run.proof());
    long bound = ProofChecker.lowerBound(graph, problem, text);
    Result result = run.result();
    boolean fits = result.hasPlan() && result.status() != Status.RELAXED;
    if (fits && bound > result.objective()) {
      throw new InvalidProofException("the certified bound is above the plan's objective.");
    }
    Long reported = result.lowerBound();
    // The checker does not round, so it can get a little further than the solver did.
    if (fits && solver instanceof CertifyingSolver && reported != null && bound > reported) {
      result =
          new Result(
              problem,
              result.algorithm(),
              bound == result.objective() ? Status.OPTIMAL : Status.FEASIBLE,
              result.plan(),
              result.costs(),
              bound,
              result.slack(),
              result.seconds(),
              result.planBy(),
              result.boundBy(),
              result.fault(),
              bound == result.objective() ? null : result.message());
      Result raised = result;
      limits.trace().ifPresent(trace -> trace.end(graph, raised));
    }
    return new Certified(result, text, bound);
  }

  /** Writes a proof, zipped if the name ends in {@code .gz}. */
  public static void write(Certified certified, Path path) {
    AtomicFile.write(path, out -> out.write(certified.proof()));
  }

  /**
   * The bound that a proof file gives for a graph and a problem.
   *
   * @throws InvalidProofException if the file is damaged or cut off, or is refused
   * @throws InputException if there is no such file
   */
  public static long check(VersionGraph graph, Problem problem, Path path) {
    String label = TextFile.label(path);
    if (Files.isDirectory(path)) {
      throw new InputException(label + ": this is a folder, not a file.");
    }
    try (InputStream file = TextFile.isStandard(path) ? null : Files.newInputStream(path)) {
      if (file != null && Files.size(path) > TextFile.MAX_BYTES) {
        throw ProofFile.tooLarge();
      }
      return ProofChecker.lowerBound(
          graph, problem, ProofFile.text(file == null ? System.in : file));
    } catch (InvalidProofException e) {
      throw new InvalidProofException(label + ": " + e.getMessage());
    } catch (FileSystemException e) {
      throw new InputException(label + ": " + TextFile.explain(e), e);
    } catch (IOException e) {
      throw new InvalidProofException(label + ": " + TextFile.explain(e));
    }
  }
}
