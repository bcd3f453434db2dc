package org.deltaplan.solve;

import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** Runs a solver, checks what it reports, and derives the status. */
final class CheckedRun {
  /** On a graph this small our own heuristics are prompt, and a thread would double their time. */
  private static final int FEW_ARCS = 200;

  private CheckedRun() {}

  static Result solve(Solver solver, VersionGraph graph, Problem problem, Limits limits) {
    return solve(
        solver,
        graph,
        problem,
        limits,
        new BestKnown(problem, limits.gap(), -1, limits.listener()));
  }

  static Result solve(
      Solver solver, VersionGraph graph, Problem problem, Limits limits, BestKnown known) {
    Solvers.requireSolves(solver, problem.kind());
    graph.network().forgetDerived();
    Plan first = limits.start();
    Costs firstCosts = first == null ? null : Checker.check(graph, first, problem);
    long start = System.nanoTime();
    Trace trace = limits.trace().filter(given -> given.isOf(graph, problem)).orElse(null);
    if (trace != null) {
      trace.begin(start);
      known.recordIn(trace);
    }
    Search search =
        Search.start(
            graph,
            graph.network(),
            problem,
            limits.forAlgorithm(),
            Deadline.start(limits),
            known,
            solver.name());
    if (first != null && firstCosts != null) {
      known.startFrom(first.arcs(graph), firstCosts);
    }
    Checkpoints checkpoints = checkpoints(solver, graph, problem, limits, known, start);
    Result result;
    try (checkpoints) {
      result = run(solver, search, known, trace, start).withModel(known.models());
    } finally {
      graph.network().forgetDerived();
    }
    if (trace != null) {
      trace.end(graph, result);
    }
    return result;
  }

  private static @Nullable Checkpoints checkpoints(
      Solver solver,
      VersionGraph graph,
      Problem problem,
      Limits limits,
      BestKnown known,
      long start) {
    Consumer<Result> keeper = limits.checkpoint();
    if (keeper == null) {
      return null;
    }
    Stop unfinished = new Stop(Fault.TIMEOUT, "saved before the run had ended.");
    return new Checkpoints(
        // A plug-in's next plan may refute its bound, and by then the checkpoint is on disk.
        Solvers.isBuiltIn(solver) ? known::state : () -> new BestKnown.State(known.best(), 0, null),
        state -> {
          try {
            keeper.accept(
                conclude(solver.name(), graph, problem, state, unfinished, secondsSince(start))
                    .withModel(known.models()));
          } catch (InvalidPlanException e) {
            // The last checkpoint stands. If no better plan comes, the result reports the defect.
          }
        });
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static Result run(
      Solver solver, Search search, BestKnown known, @Nullable Trace trace, long start) {
    Problem problem = search.problem();
    Stop stop = null;
    boolean answered;
    try {
      watch(solver, search, () -> solver.search(search));
    } catch (Stop early) {
      stop = early;
    } catch (OutOfMemoryError e) {
      stop = new Stop(Fault.MEMORY, Watchdog.OUT_OF_MEMORY);
    } catch (InvalidPlanException e) {
      stop = new Stop(Fault.INVALID, String.valueOf(e.getMessage()));
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      stop = crash(e);
    } finally {
      answered = known.freeze();
    }
    double seconds = secondsSince(start);
    if (stop != null && (stop.fault() == Fault.INVALID || stop.fault() == Fault.CRASHED)) {
      return Result.failed(
          problem, solver.name(), seconds, stop.fault(), String.valueOf(stop.getMessage()));
    }
    try {
      if (trace != null) {
        trace.requireValid();
      }
      return withClaim(
          conclude(
              solver.name(),
              search.graph(),
              problem,
              known.state(),
              answered ? null : stop,
              seconds),
          known.claimed());
    } catch (InvalidPlanException e) {
      return Result.failed(
          problem, solver.name(), seconds, Fault.INVALID, String.valueOf(e.getMessage()));
    }
  }

  /** The result with a claimed bound, unless its own plan refutes that. */
  private static Result withClaim(Result result, @Nullable ClaimedBound bound) {
    if (bound == null || result.status() == Status.INFEASIBLE) {
      return result;
    }
    if (result.hasPlan()
        && result.status() != Status.RELAXED
        && bound.isRefutedBy(result.objective())) {
      throw new InvalidPlanException(
          "the bound " + bound + " is above the plan's objective " + result.objective() + ".");
    }
    return result.withClaimedBound(bound);
  }

  private static void watch(Solver solver, Search search, Runnable work) {
    if (!search.limits().watched()) {
      PluginLoader.carried(work).run();
      return;
    }
    if (!Solvers.isPlugIn(solver)
        && search.network().arcs() <= FEW_ARCS
        && solver.guarantee(search.problem().kind()).promise() == Guarantee.Promise.NONE) {
      work.run();
    } else {
      Watchdog.run(search, work);
    }
  }

  private static Stop crash(Throwable e) {
    return new Stop(
        Fault.CRASHED, e + (e.getStackTrace().length > 0 ? " at " + e.getStackTrace()[0] : ""));
  }

  private static Result conclude(
      String name,
      VersionGraph graph,
      Problem problem,
      BestKnown.State known,
      @Nullable Stop stop,
      double seconds) {
    BestKnown.Entry best = known.best();
    String message = stop == null ? null : stop.getMessage();
    Fault fault = stop == null ? null : stop.fault();
    Long bound = known.bound();
    if (best == null) {
      String why = whyInfeasible(graph.network(), problem);
      if (why != null) {
        return new Result(
            problem, name, Status.INFEASIBLE, null, null, null, 0, seconds, null, null, null, why);
      }
      if (known.lower() > Network.MAX_TOTAL) {
        throw new InvalidPlanException("it claims that a feasible problem is infeasible.");
      }
      return new Result(
          problem,
          name,
          Status.UNKNOWN,
          null,
          null,
          bound,
          0,
          seconds,
          null,
          known.boundBy(),
          fault,
          message == null ? "it found no plan within the budget." : message);
    }
    Plan plan = best.checked(graph, problem);
    Costs costs = best.costs();
    long objective = problem.objective(costs);
    if (problem.allows(costs)) {
      if (known.lower() > objective) {
        throw new InvalidPlanException(
            "the bound "
                + Numbers.grouped(known.lower())
                + " is above the plan's objective "
                + Numbers.grouped(objective)
                + ".");
      }
    } else if (known.lower() > Network.MAX_TOTAL) {
      bound = null;
    }
    return new Result(
        problem,
        name,
        known.status(problem),
        plan,
        costs,
        bound,
        best.slack(),
        seconds,
        best.method(),
        known.boundBy(),
        fault == Fault.TIMEOUT ? null : fault,
        message);
  }

  /**
   * Feasibility is easy: the smallest plan decides it for storage, and the quickest for retrieval.
   */
  static @Nullable String whyInfeasible(Network net, Problem problem) {
    boolean storage = problem.kind().budgetsStorage();
    long least = new Extremes(net, problem).spent;
    if (least <= problem.budget()) {
      return null;
    }
    return String.format(
        Locale.ROOT,
        "the %s plan needs %,d, which is %,d over the budget of %,d.",
        storage ? "smallest" : "quickest",
        least,
        least - problem.budget(),
        problem.budget());
  }

  static Frontier frontier(
      Solver solver,
      VersionGraph graph,
      Problem range,
      Limits limits,
      BiConsumer<Long, Proof> proofs) {
    if (!range.kind().budgetsStorage()) {
      throw new InputException("a frontier is traced for msr or mmr, not " + range.kind() + ".");
    }
    Solvers.requireSolves(solver, range.kind());
    BestKnown known = new BestKnown(range, 0, -1, limits.listener());
    Sweep sweep =
        new Sweep(
            Search.start(
                graph,
                graph.network(),
                range,
                limits.forAlgorithm(),
                Deadline.start(limits),
                known,
                solver.name()),
            proofs);
    try {
      watch(solver, sweep.scope(), () -> solver.trace(sweep));
      // A solver may return quietly when its time is up.
      sweep.scope().check();
    } catch (Stop stop) {
      if (stop.fault() == Fault.INVALID) {
        throw new InvalidPlanException(String.valueOf(stop.getMessage()));
      }
      if (stop.fault() != Fault.TIMEOUT) {
        throw stop;
      }
      return sweep.checked(graph, String.valueOf(stop.getMessage()));
    } catch (InputException | InvalidPlanException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      throw crash(e);
    } finally {
      known.freeze();
    }
    return sweep.checked(graph, null);
  }
}
