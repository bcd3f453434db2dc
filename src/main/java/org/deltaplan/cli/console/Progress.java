package org.deltaplan.cli.console;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;

/** Prints a line on stderr every few seconds while something long runs. */
public final class Progress implements AutoCloseable, Limits.Listener {
  private static final long FIRST_MILLIS = 2_000;
  private static final long EVERY_MILLIS = 5_000;

  private final Timer timer = new Timer("deltaplan-progress", true);
  private volatile Supplier<String> state = () -> "running";

  public Progress(Output output, String task) {
    long start = System.nanoTime();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            try {
              output.note(
                  String.format(
                      Locale.ROOT,
                      "[%.0f s] %s: %s",
                      (System.nanoTime() - start) / 1e9,
                      task,
                      state.get()));
            } catch (OutOfMemoryError e) {
              // The run itself reports that memory is short.
            }
          }
        },
        FIRST_MILLIS,
        EVERY_MILLIS);
  }

  /** Solves with progress shown. */
  public static Result solve(
      Output output, Solver solver, VersionGraph graph, Problem problem, Limits limits) {
    return showing(
        output,
        solver,
        problem,
        progress -> solver.solve(graph, problem, limits.withListener(progress)));
  }

  /** Shows the progress of a run that takes this as its listener. */
  public static <T> T showing(
      Output output, Solver solver, Problem problem, Function<Progress, T> run) {
    try (Progress progress =
        new Progress(
            output,
            solver.name() + ", " + problem.kind() + " at " + Numbers.grouped(problem.budget()))) {
      return run.apply(progress);
    }
  }

  /** Sets what the next line says. */
  public void show(String text) {
    state = () -> text;
  }

  /** Sets where each line gets what it says. */
  public void follow(Supplier<String> text) {
    state = text;
  }

  @Override
  public void improved(long objective, long lowerBound) {
    state =
        () ->
            (objective == Long.MAX_VALUE ? "no plan yet" : "best " + Numbers.grouped(objective))
                + ", bound "
                + Numbers.grouped(lowerBound);
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
