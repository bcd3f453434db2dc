package org.deltaplan.solve;

import java.util.Optional;
import java.util.Set;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;

/**
 * A plug-in's algorithm, each call of which is made within its {@link PluginLoader}.
 *
 * @param ownsLoader true of a {@link #fresh} copy; the algorithms of a catalogue share their jar's
 */
record PluginSolver(Solver algorithm, PluginLoader loader, boolean ownsLoader)
    implements Solver, AutoCloseable {
  /** The name of the class that the user wrote. */
  static String className(Solver solver) {
    return unwrapped(solver).getClass().getName();
  }

  /** The instance of the class that the user wrote. */
  static Solver unwrapped(Solver solver) {
    return solver instanceof PluginSolver plugin ? plugin.algorithm : solver;
  }

  @Override
  public String name() {
    return loader.call(algorithm::name);
  }

  @Override
  public String summary() {
    return loader.call(algorithm::summary);
  }

  @Override
  public Set<Problem.Kind> problems() {
    return loader.call(algorithm::problems);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return loader.call(() -> algorithm.guarantee(kind));
  }

  @Override
  public double defaultEpsilon() {
    return loader.call(algorithm::defaultEpsilon);
  }

  @Override
  public void search(Search search) {
    loader.run(() -> algorithm.search(search));
  }

  @Override
  public void trace(Sweep sweep) {
    loader.run(() -> algorithm.trace(sweep));
  }

  @Override
  public Result solve(VersionGraph graph, Problem problem, Limits limits) {
    return loader.call(() -> algorithm.solve(graph, problem, limits));
  }

  @Override
  public Frontier frontier(VersionGraph graph, Problem.Kind kind, long upTo, Limits limits) {
    return loader.call(() -> algorithm.frontier(graph, kind, upTo, limits));
  }

  /** The copy that the plug-in makes of itself, if it does, and else one in a new class loader. */
  @Override
  public Optional<Solver> fresh() {
    return loader
        .call(algorithm::fresh)
        .<Solver>map(copy -> new PluginSolver(copy, loader, false))
        .or(() -> Plugins.again(className(this), loader));
  }

  @Override
  public void close() {
    if (ownsLoader) {
      loader.close();
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
