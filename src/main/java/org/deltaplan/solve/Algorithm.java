package org.deltaplan.solve;

import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The class to extend for an algorithm of your own.
 *
 * <pre>{@code
 * public final class Smallest extends Algorithm {
 *   public Smallest() {
 *     super("smallest", "The plan of least storage.", Problem.Kind.MSR);
 *   }
 *
 *   protected Plan plan(Task task) {
 *     return SpanningTrees.minimumArborescence(task.graph());
 *   }
 * }
 * }</pre>
 *
 * <p>{@link #solve} runs it, checks its plans and derives the status. Override {@link #guarantee}
 * to say what an audit should hold it to. One instance serves many runs, so keep a run's state in
 * local variables.
 */
public abstract class Algorithm extends Described {
  /** With no problems listed, it solves all four. */
  protected Algorithm(String name, String summary, Problem.Kind... problems) {
    super(name, summary, problems);
  }

  /**
   * Solves one task, and returns soon after {@link Task#over} says so. The result of the run is the
   * best of the returned plan and those given to {@link Task#offer}.
   *
   * @return a plan within the budget, or null for no further plan. One that is over the budget is a
   *     defect, unless the problem is infeasible or the guarantee has a factor on the budget.
   */
  protected abstract @Nullable Plan plan(Task task);

  @Override
  public final void search(Search search) {
    double slack = guarantee(search.problem().kind()).slack(search.graph(), epsilon(search));
    Task task = new Task(search, epsilon(search), slack);
    task.finish(plan(task));
  }
}
