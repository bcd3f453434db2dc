package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalLong;
import java.util.function.Consumer;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;

/** Holds a result to everything that it, and its solver, claim. */
public final class Claims {
  private Claims() {}

  /** A solver made of one step, so that a part of a method can be tested alone. */
  public static Solver solver(Guarantee guarantee, Consumer<Search> step) {
    return new Described("part", "A part of a method.") {
      @Override
      public Guarantee guarantee(Problem.Kind kind) {
        return guarantee;
      }

      @Override
      public void search(Search search) {
        step.accept(search);
      }
    };
  }

  /** The same, from the crudest plans, so that the step has all the work to do. */
  public static Solver cold(Guarantee guarantee, Consumer<Search> step) {
    return solver(
        guarantee,
        search -> {
          WarmStart.extremes(search);
          if (!search.closed()) {
            step.accept(search);
          }
        });
  }

  /** The same, but it keeps a proof if one is wanted. */
  public static Solver certifying(Guarantee guarantee, Consumer<Search> step) {
    return certifying(guarantee, cold(guarantee, step));
  }

  /** The same with no bound to start from, so that even a weak proof is kept. */
  public static Solver certifyingFromNothing(Consumer<Search> step) {
    return certifying(
        Guarantee.NONE,
        solver(
            Guarantee.NONE,
            search -> {
              step.accept(search);
              search.offer(ShortestPaths.plan(search.network()));
            }));
  }

  private static Solver certifying(Guarantee guarantee, Solver inner) {
    final class Alone extends Described implements CertifyingSolver {
      Alone() {
        super("part", "A part of a method.");
      }

      @Override
      public Guarantee guarantee(Problem.Kind kind) {
        return guarantee;
      }

      @Override
      public void search(Search search) {
        inner.search(search);
      }
    }
    return new Alone();
  }

  /** Takes steps until the method or the search has no more to do. */
  public static void finish(Search search, Steps method) {
    take(Integer.MAX_VALUE, search, method);
  }

  /** The same, with at most so many. */
  public static void take(int steps, Search search, Steps method) {
    for (int left = steps; left > 0 && method.step(); left--) {
      search.check();
    }
  }

  /** Solves, and compares with brute force. */
  public static Result check(
      Solver solver, VersionGraph graph, Problem problem, Limits limits, String place) {
    return check(
        solver, graph, problem, limits, BruteForce.optimum(graph.network(), problem), place);
  }

  /** Solves, and compares with a known optimum, which is empty for an infeasible problem. */
  public static Result check(
      Solver solver,
      VersionGraph graph,
      Problem problem,
      Limits limits,
      OptionalLong optimum,
      String place) {
    Result result = solver.solve(graph, problem, limits);
    String where = place + ", optimum " + optimum + ": " + result;
    assertTrue(
        result.fault() == null
            || (result.fault() == Fault.REFUSED && !covers(solver, graph, problem)),
        where);
    if (result.hasPlan()) {
      assertEquals(
          result.costs(),
          Checker.check(graph, result.plan(), problem.relaxed(result.slack())),
          where);
      assertEquals(result.status() == Status.RELAXED, !problem.allows(result.costs()), where);
    }
    if (optimum.isEmpty()) {
      assertTrue(result.status() == Status.INFEASIBLE || result.status() == Status.RELAXED, where);
      return result;
    }
    long best = optimum.getAsLong();
    assertNotEquals(Status.INFEASIBLE, result.status(), where);
    assertTrue(result.lowerBound() == null || result.lowerBound() <= best, where);
    if (result.status() == Status.OPTIMAL) {
      assertEquals(best, result.objective(), where);
      assertEquals(best, result.lowerBound(), where);
    }
    holdToGuarantee(solver, graph, limits, result, best, where);
    return result;
  }

  private static boolean covers(Solver solver, VersionGraph graph, Problem problem) {
    return solver.guarantee(problem.kind()).graphs() == Guarantee.Graphs.ALL
        || Neighbours.isForest(graph.network());
  }

  static void holdToGuarantee(
      Solver solver, VersionGraph graph, Limits limits, Result result, long best, String where) {
    Guarantee guarantee = solver.guarantee(result.problem().kind());
    double epsilon = limits.epsilon().orElse(solver.defaultEpsilon());
    switch (covers(solver, graph, result.problem())
        ? guarantee.promise()
        : Guarantee.Promise.NONE) {
      case EXACT -> assertEquals(Status.OPTIMAL, result.status(), where);
      case FACTOR -> {
        assertTrue(result.hasPlan() && result.status() != Status.RELAXED, where);
        assertTrue(result.objective() <= Numbers.stretch(result.lowerBound(), epsilon), where);
      }
      case BICRITERIA ->
          assertTrue(
              result.hasPlan() && result.objective() <= best && result.slack() <= epsilon, where);
      case NONE -> {}
    }
  }
}
