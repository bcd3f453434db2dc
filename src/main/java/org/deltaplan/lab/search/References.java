package org.deltaplan.lab.search;

import java.util.Set;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.jspecify.annotations.Nullable;

/** Better plans to measure an algorithm against: by local search, brute force or a solver. */
public final class References {
  /** Brute force on so many choices of one arc per version takes about as long as a solver. */
  private static final long CHOICES_TO_PROVE = 250_000;

  /** The algorithms in which a fault of the default solver could show. */
  private static final Set<String> USING_AUTO = Set.of("auto", "mip");

  private References() {}

  /** The plan that spends the least of the budget. */
  static int[] frugalPlan(Network net, Problem.Kind kind) {
    return kind.budgetsStorage() ? Arborescence.ofStorage(net).arcs() : ShortestPaths.plan(net);
  }

  public static long leastSpent(Network net, Problem.Kind kind) {
    return new Problem(kind, 0).spent(Trees.costs(net, frugalPlan(net, kind)));
  }

  /** What the plan with the least objective spends. A larger budget gains nothing. */
  public static long ampleBudget(Network net, Problem.Kind kind) {
    int[] best =
        kind.budgetsStorage() ? ShortestPaths.plan(net) : Arborescence.ofStorage(net).arcs();
    return new Problem(kind, 0).spent(Trees.costs(net, best));
  }

  /** The instance with the plan that spends the least, or with none if that is over the budget. */
  public static Instance frugal(VersionGraph graph, Problem problem, long seed) {
    Network net = graph.network();
    int[] arcs = frugalPlan(net, problem.kind());
    Costs costs = Trees.costs(net, arcs);
    return problem.allows(costs)
        ? new Instance(
            graph, problem, Plan.ofArcs(net, arcs), problem.objective(costs), false, seed)
        : new Instance(graph, problem, null, 0, true, seed);
  }

  /** Whether both could show the same fault of the default solver. */
  public static boolean shareMethods(Solver one, Solver other) {
    return USING_AUTO.contains(one.name()) && USING_AUTO.contains(other.name());
  }

  /** An exact solver that shares no method with the one under test. */
  public static Solver other(Solver tested) {
    return Solvers.named(USING_AUTO.contains(tested.name()) ? "mip-flow" : "auto");
  }

  /**
   * The instance with the optimum, if it has at most so many choices of one arc per version. Else
   * with the best that local search makes of its own plan and of a run's. That takes no clock.
   */
  public static Instance improved(Instance instance, @Nullable Result run, long mostChoices) {
    Plan own = instance.plan();
    if (own == null || instance.proven()) {
      return instance;
    }
    if (BruteForce.choices(instance.graph().network()) <= mostChoices) {
      return optimal(instance, own);
    }
    Instance best = descended(instance, own);
    Plan other = run == null || run.status() == Status.RELAXED ? null : run.plan();
    return other == null || other.equals(own) ? best : descended(best, other);
  }

  /**
   * The instance with the best plan that a solver finds within the limits, which may be proven. Its
   * own plan stays unless that one is better.
   */
  public static Instance solved(Instance known, Solver exact, Limits limits) {
    Plan own = known.plan();
    if (own == null || known.proven()) {
      return known;
    }
    Result best =
        exact.solve(
            known.graph(), known.problem(), limits.withoutEpsilon().withGap(0).withStart(own));
    Plan found = best.plan();
    if (found == null) {
      return known;
    }
    boolean better = best.objective() < known.reference();
    return known.with(better ? found : own, best.objective(), best.status() == Status.OPTIMAL);
  }

  /**
   * The instance with the best plan that brute force, local search and then a solver give.
   *
   * @param repeatable whether to keep the solver's plan only if it is proven, since how far a
   *     solver gets in its time varies
   */
  public static Instance best(
      Instance instance, @Nullable Result run, Solver exact, Limits limits, boolean repeatable) {
    Instance known = improved(instance, run, CHOICES_TO_PROVE);
    Instance solved = solved(known, exact, limits);
    return solved.proven() || !repeatable ? solved : known;
  }

  private static Instance optimal(Instance instance, Plan own) {
    Network net = instance.graph().network();
    Problem problem = instance.problem();
    Instance[] best = {instance.with(own, instance.reference(), true)};
    BruteForce.forEachPlan(
        net,
        (arcs, costs) -> {
          if (problem.allows(costs) && problem.objective(costs) < best[0].reference()) {
            best[0] = instance.with(Plan.ofArcs(net, arcs), problem.objective(costs), true);
          }
          return true;
        });
    return best[0];
  }

  /** Changes one version's arc at a time, for a smaller objective or else for less spending. */
  private static Instance descended(Instance instance, Plan start) {
    Network net = instance.graph().network();
    Problem problem = instance.problem();
    MutablePlan plan = new MutablePlan(net, start.arcs(instance.graph()));
    Costs best = costs(plan, net, problem);
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int arc = 0; arc < net.arcs(); arc++) {
        int before = plan.arc(net.head(arc));
        if ((plan.extraStorage(arc) < 0 || plan.shortcut(arc) > 0) && !plan.closesCycle(arc)) {
          plan.move(arc);
          Costs now = costs(plan, net, problem);
          long gain = problem.objective(best) - problem.objective(now);
          if (problem.allows(now)
              && (gain > 0 || (gain == 0 && problem.spent(now) < problem.spent(best)))) {
            best = now;
            moved = true;
          } else {
            plan.move(before);
          }
        }
      }
    }
    return problem.objective(best) < instance.reference()
        ? instance.with(Plan.ofArcs(net, plan.arcs()), problem.objective(best), false)
        : instance;
  }

  /** The costs that the problem looks at. */
  private static Costs costs(MutablePlan plan, Network net, Problem problem) {
    long max = 0;
    for (int v = problem.kind().sumsRetrieval() ? 0 : net.versions(); v-- > 0; ) {
      max = Math.max(max, plan.retrieval(v));
    }
    return new Costs(plan.storage(), plan.sumRetrieval(), max);
  }
}
