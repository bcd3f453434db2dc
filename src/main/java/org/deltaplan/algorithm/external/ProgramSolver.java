package org.deltaplan.algorithm.external;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A user's program as an algorithm, under either prefix. Which problems it solves is known only
 * once it has been started. A program that says nothing, or fails before it can, has all four, so
 * that its runs report the failure.
 */
public abstract sealed class ProgramSolver implements Solver, AutoCloseable
    permits ExternalSolver, ServingSolver {
  /** The longest wait for a program to say which problems it solves, if the caller sets none. */
  private static final Limits PATIENCE = Limits.seconds(10);

  private final String name;
  final List<String> command;
  final PrintLog log;
  private volatile @Nullable Set<Problem.Kind> problems;

  ProgramSolver(String prefix, String name) {
    this.name = name;
    command = CommandWords.split(prefix, name);
    log = Programs.logOf(command);
  }

  /** Another of this program, with no process yet. */
  ProgramSolver(ProgramSolver original) {
    name = original.name;
    command = original.command;
    problems = original.problems;
    log = original.log.copy();
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Set<Problem.Kind> problems() {
    return problems(PATIENCE);
  }

  @Override
  public final Set<Problem.Kind> problems(Limits limits) {
    Set<Problem.Kind> known = problems;
    if (known == null) {
      known = askProblems(limits).orElse(Protocol.ALL_PROBLEMS);
      problems = known;
    }
    return known;
  }

  /** Starts the program to hear which problems it solves. Empty if that fails within the limits. */
  public abstract Optional<Set<Problem.Kind>> askProblems(Limits limits);

  /** Takes what the program has said at the start of a run. */
  final void declare(Set<Problem.Kind> declared) {
    problems = declared;
  }

  /** A run does not ask for the problems first, since its own process will declare them. */
  @Override
  public Result solve(VersionGraph graph, Problem problem, Limits limits) {
    assumeAllUntilDeclared();
    return Solver.super.solve(graph, problem, limits);
  }

  @Override
  public final Frontier frontier(VersionGraph graph, Problem.Kind kind, long upTo, Limits limits) {
    assumeAllUntilDeclared();
    return Solver.super.frontier(graph, kind, upTo, limits);
  }

  private void assumeAllUntilDeclared() {
    if (problems == null) {
      problems = Protocol.ALL_PROBLEMS;
    }
  }

  /** Ends the program, also while another thread waits for it. A later run starts it again. */
  @Override
  public abstract void close();

  @Override
  public final String toString() {
    return name;
  }
}
