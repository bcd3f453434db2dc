package org.deltaplan.instance.reduction;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/**
 * A source instance as a version graph with a budget, and the way back. docs/reductions.md has the
 * constructions.
 */
public abstract class Encoding {
  private final Source source;
  private final VersionGraph graph;
  private final Problem problem;

  Encoding(Source source, VersionGraph graph, Problem problem) {
    this.source = source;
    this.graph = graph;
    this.problem = problem;
  }

  /**
   * Set cover as BMR or BSR. The budget of BSR is that of the greedy cover's size, and {@link
   * #solve} searches over the size.
   */
  public static Encoding of(SetCover cover, Problem.Kind kind) {
    requireOneOf(kind, "set cover", Problem.Kind.BMR, Problem.Kind.BSR);
    return kind == Problem.Kind.BMR
        ? new CoverEncoding(cover, CoverEncoding.graph(cover), Problem.bmr(1))
        : new CoverSizeSearch(cover);
  }

  /** Set cover as BSR, for one guess of the cover's size. */
  public static Encoding guessing(SetCover cover, int size) {
    return new CoverEncoding(cover, CoverEncoding.graph(cover), CoverEncoding.bsr(cover, size));
  }

  /** k-median as MSR, or k-center as MMR. */
  public static Encoding of(Clustering clustering) {
    return new ClusterEncoding(clustering, false);
  }

  /** Subset sum as MSR or BSR, on an arborescence. */
  public static Encoding of(SubsetSum numbers, Problem.Kind kind) {
    requireOneOf(kind, "subset sum", Problem.Kind.MSR, Problem.Kind.BSR);
    return new SubsetEncoding(numbers, kind, false);
  }

  /** The paper's own construction, which is wrong, and so proves nothing about the source. */
  public static Encoding asPrinted(Clustering clustering) {
    return new ClusterEncoding(clustering, true);
  }

  /**
   * The paper's own construction for MSR, which is wrong, and so proves nothing about the source.
   */
  public static Encoding asPrinted(SubsetSum numbers) {
    return new SubsetEncoding(numbers, Problem.Kind.MSR, true);
  }

  private static void requireOneOf(
      Problem.Kind kind, String name, Problem.Kind one, Problem.Kind other) {
    if (kind != one && kind != other) {
      throw new InputException(
          name + " reduces to " + one + " or " + other + ", not to " + kind + ".");
    }
  }

  public final VersionGraph graph() {
    return graph;
  }

  public final Problem problem() {
    return problem;
  }

  /** The solution that a plan within the budget stands for. */
  abstract List<Integer> decode(Plan plan);

  /** What a lower bound on the graph's objective proves about the source, if anything. */
  abstract @Nullable Long bound(long objective);

  /**
   * Checks a plan, maps it back, and checks the solution; else {@link
   * org.deltaplan.verify.InvalidPlanException}.
   */
  public final Answer mapBack(Plan plan) {
    Checker.check(graph, plan, problem);
    List<Integer> solution = decode(plan);
    return new Answer(problem, Status.FEASIBLE, solution, source.value(solution), null, null, null);
  }

  /** Solves the source problem with a solver that sees only the graph. */
  public Answer solve(Solver solver, Limits limits) {
    return search(solver.name(), (step, own) -> solver.solve(graph, step.problem, own), limits);
  }

  /**
   * An answer with a proof.
   *
   * @param proof for this graph, at the budget of its result's problem
   * @param bound what that shows about the source, as {@link Answer#bound} does
   */
  public record Certified(Answer answer, Proofs.Certified proof, @Nullable Long bound) {}

  /**
   * The same as {@link #solve}, through {@link Proofs#solve}. Of several proofs, the best is kept.
   */
  public final Certified certify(Solver solver, Limits limits) {
    Proofs.Certified[] best = new Proofs.Certified[1];
    @Nullable Long[] shown = new Long[1];
    Answer answer =
        search(
            solver.name(),
            (step, own) -> {
              Proofs.Certified run = Proofs.solve(solver, graph, step.problem, own);
              Long bound = run.bound() == ProofChecker.INFEASIBLE ? null : step.bound(run.bound());
              if (shown[0] == null || (bound != null && bound >= shown[0])) {
                best[0] = run;
                shown[0] = bound;
              }
              return run.result();
            },
            limits);
    return new Certified(answer, best[0], shown[0]);
  }

  /** Solves with the named algorithm, which a function runs on this encoding or on a variant. */
  Answer search(String algorithm, BiFunction<Encoding, Limits, Result> run, Limits limits) {
    Result result = run.apply(this, limits);
    Long bound = result.lowerBound() == null ? null : bound(result.lowerBound());
    if (result.status() == Status.RELAXED) {
      return new Answer(
          problem,
          Status.UNKNOWN,
          null,
          null,
          bound,
          null,
          "its plan is over the budget, and so stands for no solution. Use --epsilon 0.");
    }
    if (result.plan() == null) {
      return new Answer(
          problem, result.status(), null, null, bound, result.fault(), result.message());
    }
    Answer found = mapBack(result.plan());
    return new Answer(
        problem,
        Objects.equals(found.value(), bound) ? Status.OPTIMAL : Status.FEASIBLE,
        found.solution(),
        found.value(),
        bound,
        result.fault(),
        result.message());
  }

  /** The numbers from 1 to the count that pass a test. */
  static List<Integer> numbers(int count, IntPredicate chosen) {
    return IntStream.rangeClosed(1, count).filter(chosen).boxed().toList();
  }
}
