package org.deltaplan.lab;

import static java.util.Objects.requireNonNullElse;
import static org.deltaplan.verify.proof.ProofChecker.INFEASIBLE;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.deltaplan.io.ProofStore;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.proof.InvalidProofException;
import org.jspecify.annotations.Nullable;

/**
 * The proof files for one graph, and what they certify. A bound counts only for a problem that the
 * checker was given, so one that {@link SharedBounds} carries elsewhere is derived again there.
 */
public final class KeptProofs {
  /** What the checker derived from a file; or -1, and why it derived nothing. */
  public record Check(Path file, long bound, @Nullable String refusal) {
    /** The bound, or {@link InvalidProofException}. */
    public long require() {
      if (refusal != null) {
        throw new InvalidProofException(refusal);
      }
      return bound;
    }
  }

  private final VersionGraph graph;

  /** Each file, with the problem that it was written for. */
  private final Map<Path, Problem> files = new LinkedHashMap<>();

  /** Each file's check for its own problem, once that has been needed. */
  private final Map<Path, Check> checks = new HashMap<>();

  public KeptProofs(VersionGraph graph) {
    this.graph = graph;
  }

  /** Adds a file, which need not be there. */
  public void add(Problem problem, Path file) {
    files.put(file, problem);
  }

  /** Adds a file that has been checked for its own problem. */
  public void add(Problem problem, Check check) {
    add(problem, check.file);
    checks.put(check.file, check);
  }

  /** Writes a proof that has just been checked, unless the file has a stronger one. */
  public void keep(Proofs.Certified certified, Path file) {
    Check kept = checks.get(file);
    if (kept == null || certified.bound() > kept.bound) {
      long bound = ProofStore.keep(graph, certified, file);
      add(certified.result().problem(), new Check(file, bound, null));
    }
  }

  public Certification certify(Comparison comparison) {
    Problem problem = comparison.problem();
    long shown = comparison.infeasible() ? INFEASIBLE : requireNonNullElse(comparison.bound(), 0L);
    Check best = null;
    String refusal = null;
    for (Map.Entry<Path, Problem> kept : files.entrySet()) {
      if (kept.getValue().equals(problem) && (best == null || best.bound < shown)) {
        Check check = own(kept.getKey(), problem);
        refusal = refusal == null ? check.refusal : refusal;
        best = better(best, check);
      }
    }
    for (Map.Entry<Path, Problem> kept : files.entrySet()) {
      if ((best == null || best.bound < shown)
          && promises(kept.getKey(), kept.getValue(), problem, shown)) {
        best = better(best, check(graph, problem, kept.getKey()));
      }
    }
    if (best == null || best.refusal != null) {
      return refusal == null ? Certification.NONE : new Certification(null, null, refusal);
    }
    String whyNot = null;
    if (best.bound < shown) {
      whyNot =
          requireNonNullElse(
              refusal, "the best proof gives only " + Numbers.grouped(best.bound) + ".");
    } else if (shown == 0 && !comparison.proven()) {
      whyNot = "no run has a bound above 0.";
    }
    return new Certification(name(best.file), best.bound == INFEASIBLE ? null : best.bound, whyNot);
  }

  private static Check better(@Nullable Check one, Check other) {
    return one == null || other.bound > one.bound ? other : one;
  }

  /** Whether a proof of another problem is worth checking for this one. */
  private boolean promises(Path file, Problem source, Problem problem, long wanted) {
    if (source.equals(problem)) {
      return false;
    }
    long bound = own(file, source).bound;
    return bound > 0
        && requireNonNullElse(SharedBounds.implied(source, bound, problem), -1L) >= wanted;
  }

  private Check own(Path file, Problem problem) {
    return checks.computeIfAbsent(file, unchecked -> check(graph, problem, file));
  }

  public static Check check(VersionGraph graph, Problem problem, Path file) {
    try {
      return new Check(file, Proofs.check(graph, problem, file), null);
    } catch (InvalidProofException | InputException e) {
      return new Check(
          file, -1, String.valueOf(e.getMessage()).replace(file.toString(), name(file)));
    } catch (OutOfMemoryError e) {
      return new Check(file, -1, name(file) + ": checking it needs more memory than Java has.");
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
