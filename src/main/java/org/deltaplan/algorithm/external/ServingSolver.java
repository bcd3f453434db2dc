package org.deltaplan.algorithm.external;

import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * {@code serve:COMMAND}: a program that stays running and answers instance after instance, one at a
 * time. After a crash, a hang or a wrong answer it is ended, and started again for the next
 * instance. Its start-up counts against a run's time limit, but not in the run's time.
 */
public final class ServingSolver extends Described implements AutoCloseable {
  public static final String PREFIX = "serve:";

  private static final double LEAST_SECONDS = 1e-3;

  private final List<String> command;
  private final PrintLog log;

  /**
   * Held for a whole run. It is not this object's lock, which the search takes on another thread.
   */
  private final Object runs = new Object();

  private @Nullable RunningProgram program;

  /** Makes {@code serve:COMMAND} known to the catalogue. */
  public static final class Factory implements SolverFactory {
    @Override
    public String prefix() {
      return PREFIX;
    }

    @Override
    public String summary() {
      return "Your own program, kept running between instances.";
    }

    @Override
    public Solver create(String name) {
      return new ServingSolver(name);
    }
  }

  public ServingSolver(String name) {
    super(name, "An external program that stays running.");
    command = CommandWords.split(PREFIX, name);
    log = Programs.logOf(command);
  }

  @Override
  public Result solve(VersionGraph graph, Problem problem, Limits limits) {
    Solvers.requireSolves(this, problem.kind());
    synchronized (runs) {
      return startAndSolve(graph, problem, limits);
    }
  }

  private Result startAndSolve(VersionGraph graph, Problem problem, Limits limits) {
    long start = System.nanoTime();
    try {
      ready(() -> Programs.check(limits, secondsSince(start)));
    } catch (Stop stop) {
      return Result.failed(
          problem, name(), secondsSince(start), stop.fault(), String.valueOf(stop.getMessage()));
    }
    double left = Math.max(LEAST_SECONDS, limits.timeLimit() - secondsSince(start));
    return super.solve(graph, problem, limits.withSeconds(left));
  }

  @Override
  public synchronized void search(Search search) {
    RunningProgram running = ready(search::check);
    try {
      String answer =
          running.ask(
              Protocol.instance(search), Programs.mostPrinted(search.network()), search::check);
      Protocol.offer(answer, search, epsilon(search));
      log.answered();
    } catch (RuntimeException e) {
      end(RunningProgram::kill);
      log.failed(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  /** Ends the program. It is started again if there is another instance. */
  @Override
  public synchronized void close() {
    end(RunningProgram::dismiss);
  }

  private void end(Consumer<RunningProgram> how) {
    if (program != null) {
      how.accept(program);
      program = null;
    }
  }

  private synchronized RunningProgram ready(Runnable check) {
    if (program == null || !program.idle()) {
      end(RunningProgram::kill);
      program = RunningProgram.start(command, log, check);
    }
    return program;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
