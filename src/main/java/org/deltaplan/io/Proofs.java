package org.deltaplan.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.deltaplan.io.proof.ProofFile;
import org.deltaplan.io.proof.ProofWriter;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.certificate.ProofSize;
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
    Set<ProofSize.Limit> reached = new TreeSet<>(run.reached());
    String text = ProofWriter.text(graph.network(), run.proof(), reached::add);
    graph.network().forgetDerived();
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
              bound == result.objective() ? null : result.message(),
              result.model(),
              result.claimedBound());
      Result raised = result;
      limits.trace().ifPresent(trace -> trace.end(graph, raised));
    }
    boolean weakened = fits && bound < result.objective() && !reached.isEmpty();
    return new Certified(weakened ? noting(result, reached) : result, text, bound);
  }

  private static Result noting(Result result, Set<ProofSize.Limit> reached) {
    String note = "proof was kept to " + ProofSize.Limit.consequence(reached);
    return result.withMessage(
        (result.message() == null ? "the " : result.message() + " The ") + note);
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
    return check(graph, problem, path, line -> {});
  }

  /** The same with a watcher, which is often told the line in hand, and may throw to stop there. */
  public static long check(VersionGraph graph, Problem problem, Path path, LongConsumer watcher) {
    String label = TextFile.label(path);
    if (Files.isDirectory(path)) {
      throw new InputException(label + ": this is a folder, not a file.");
    }
    try (InputStream file = TextFile.isStandard(path) ? null : Files.newInputStream(path)) {
      if (file != null && Files.size(path) > TextFile.MAX_BYTES) {
        throw ProofFile.tooLarge();
      }
      return ProofChecker.lowerBound(
          graph, problem, ProofFile.text(file == null ? System.in : file), watcher);
    } catch (InvalidProofException e) {
      throw new InvalidProofException(label + ": " + e.getMessage());
    } catch (FileSystemException e) {
      throw new InputException(label + ": " + TextFile.explain(e), e);
    } catch (IOException e) {
      throw new InvalidProofException(label + ": " + TextFile.explain(e));
    }
  }
}
