package org.deltaplan.algorithm.external;

import java.util.Optional;
import java.util.Set;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Stop;

/**
 * {@code serve:COMMAND}: a program that stays running and answers instance after instance, one at a
 * time. After a crash, a hang or a wrong answer it is ended, and started again for the next
 * instance. Its start-up counts against a run's time limit, but not in the run's time.
 */
public final class ServingSolver extends ProgramSolver {
  public static final String PREFIX = "serve:";

  private static final double LEAST_SECONDS = 1e-3;

  private final Server server = new Server(command, log);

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
    super(PREFIX, name);
  }

  private ServingSolver(ServingSolver original) {
    super(original);
  }

  @Override
  public Optional<Solver> fresh() {
    return Optional.of(new ServingSolver(this));
  }

  @Override
  public String summary() {
    return "An external program that stays running.";
  }

  @Override
  public Optional<Set<Problem.Kind>> askProblems(Limits limits) {
    return server.askProblems(Programs.within(limits));
  }

  /** Runs take turns, so that one's wait for another is not part of its time. */
  @Override
  public synchronized Result solve(VersionGraph graph, Problem problem, Limits limits) {
    long start = System.nanoTime();
    try {
      declare(server.ready(Programs.within(limits)));
    } catch (Stop stop) {
      return Result.failed(
          problem,
          name(),
          Programs.secondsSince(start),
          stop.fault(),
          String.valueOf(stop.getMessage()));
    }
    double left = Math.max(LEAST_SECONDS, limits.timeLimit() - Programs.secondsSince(start));
    return super.solve(graph, problem, limits.withSeconds(left));
  }

  @Override
  public void search(Search search) {
    declare(server.ready(search::check));
    Solvers.requireSolves(this, search.problem().kind());
    server.ask(
        Protocol.instance(search),
        Programs.mostPrinted(search.network()),
        search::check,
        answer -> {
          Protocol.offer(answer, search);
          return true;
        });
  }

  @Override
  public void close() {
    server.close();
  }
}
