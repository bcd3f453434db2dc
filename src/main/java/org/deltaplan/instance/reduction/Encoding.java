package org.deltaplan.instance.reduction;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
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
 * One of the paper's {@link Reductions} applied to a source instance: a version graph with a
 * budget, and the way back. docs/reductions.md has the constructions.
 */
public abstract class Encoding {
  private final Source source;
  private final VersionGraph graph;
  private final Problem problem;
  private final Function<Plan, List<Integer>> decoder;
  private final LongFunction<@Nullable Long> boundOnSource;

  /** Takes the reduction's graph, which several encodings of one instance may share. */
  <I extends Source> Encoding(SourceReduction<I> reduction, I source, VersionGraph graph) {
    this.source = source;
    this.graph = graph;
    problem = reduction.problem(source);
    decoder = plan -> reduction.decode(source, plan);
    boundOnSource = objective -> reduction.bound(source, objective);
  }

  static <I extends Source> Encoding by(SourceReduction<I> reduction, I source) {
    return new Encoding(reduction, source, reduction.graph(source)) {};
  }

  /**
   * Set cover as BMR or BSR. The budget of BSR is that of the greedy cover's size, and {@link
   * #solve} searches over the size.
   */
  public static Encoding of(SetCover cover, Problem.Kind kind) {
    requireOneOf(kind, "set cover", Problem.Kind.BMR, Problem.Kind.BSR);
    return kind == Problem.Kind.BMR
        ? by(new CoverReduction(kind, null), cover)
        : new CoverSizeSearch(new CoverReduction(kind, cover.greedySize()), cover);
  }

  /** Set cover as BSR, for one guess of the cover's size. */
  public static Encoding guessing(SetCover cover, int size) {
    return by(new CoverReduction(Problem.Kind.BSR, size), cover);
  }

  /** k-median as MSR, or k-center as MMR. */
  public static Encoding of(Clustering clustering) {
    return by(new ClusterReduction(clustering.goal(), false), clustering);
  }

  /** Subset sum as MSR or BSR, on an arborescence. */
  public static Encoding of(SubsetSum numbers, Problem.Kind kind) {
    requireOneOf(kind, "subset sum", Problem.Kind.MSR, Problem.Kind.BSR);
    return by(new SubsetReduction(kind, false), numbers);
  }

  /** The paper's own construction, which is wrong, and so proves nothing about the source. */
  public static Encoding asPrinted(Clustering clustering) {
    return by(new ClusterReduction(clustering.goal(), true), clustering);
  }

  /**
   * The paper's own construction for MSR, which is wrong, and so proves nothing about the source.
   */
  public static Encoding asPrinted(SubsetSum numbers) {
    return by(new SubsetReduction(Problem.Kind.MSR, true), numbers);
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

  /**
   * Checks a plan, maps it back, and checks the solution; else {@link
   * org.deltaplan.verify.InvalidPlanException}.
   */
  public final Answer mapBack(Plan plan) {
    Checker.check(graph, plan, problem);
    List<Integer> solution = decoder.apply(plan);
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
              Long bound =
                  run.bound() == ProofChecker.INFEASIBLE
                      ? null
                      : step.boundOnSource.apply(run.bound());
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
    Long bound = result.lowerBound() == null ? null : boundOnSource.apply(result.lowerBound());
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
}
