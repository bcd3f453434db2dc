package org.deltaplan.io;

import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.io.text.Place;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;

/** Saves a command's proofs. None replaces one from which the checker derives more. */
public final class ProofStore {
  private ProofStore() {}

  /** Saves a run's proof unless the file has a stronger one. Gives what the file then certifies. */
  public static long keep(VersionGraph graph, Proofs.Certified certified, Path file) {
    Result result = certified.result();
    long most =
        result.hasPlan() && result.status() != Status.RELAXED
            ? result.objective()
            : ProofChecker.INFEASIBLE;
    return keep(graph, result.problem(), certified.proof(), certified.bound(), most, file);
  }

  /**
   * @param most what no proof can exceed, such as a plan's objective. A proof that reaches it saves
   *     the check of the file.
   */
  static long keep(
      VersionGraph graph, Problem problem, String proof, long bound, long most, Path file) {
    long earlier = bound < most ? boundOf(graph, problem, file) : -1;
    if (earlier > bound) {
      FileGuard.warn(file + " is left as it was, since it certifies more than this run's proof.");
      return earlier;
    }
    AtomicFile.write(file, out -> out.write(proof));
    return bound;
  }

  /** What a file certifies for a problem; -1 if it holds no proof for it, or is a stream. */
  public static long boundOf(VersionGraph graph, Problem problem, Path file) {
    try {
      return Files.isRegularFile(file) && !Place.isStream(file)
          ? Proofs.check(graph, problem, file)
          : -1;
    } catch (InputException | InvalidProofException e) {
      return -1;
    }
  }
}
