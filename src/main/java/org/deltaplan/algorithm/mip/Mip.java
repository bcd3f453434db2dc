package org.deltaplan.algorithm.mip;

import java.util.function.IntPredicate;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.max.cut.RootCuts;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.Core;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;

/**
 * All four problems on OR-Tools: presolve and a warm start, then one flow per version for the sum
 * problems, and layers for BMR. MMR is a search over BMR models.
 */
public final class Mip extends Described {
  /** From so many versions times arcs, a sum problem's graph is reduced before it is modelled. */
  private static final long WORTH_REDUCING = 10_000;

  public Mip() {
    super("mip", "Integer program on OR-Tools, with a flow per version or layers.");
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search search) {
    WarmStart.heuristics(search, search.secondsLeft() / 3);
    Network net = search.network();
    if (search.problem().kind().sumsRetrieval()
        && (long) net.versions() * net.arcs() >= WORTH_REDUCING) {
      search.check();
      Subsearch.presolved(search, search.upper()).ifPresent(Mip::proveOnCore);
    } else {
      prove(search);
    }
  }

  /** Only a plan and fewer arcs come from our own methods. The bound is that of OR-Tools. */
  static void proveOnCore(Search search) {
    Search slice = search.within(search.secondsLeft() / 4).by("planner");
    FractionalHints hints = new FractionalHints();
    IntPredicate core = Core.of(slice, hints, new SumPlanner(slice, hints));
    prove(Subsearch.keeping(search, core));
  }

  /** Solves the model, starting from the search's best plan. */
  static void prove(Search search) {
    prove(search, Formulation.SIZE);
  }

  static void prove(Search search, int size) {
    search.check();
    if (search.problem().kind() == Problem.Kind.MMR) {
      Bisection.boundByShortestPaths(search);
      Bisection.minimiseMax(search, step -> prove(step, size));
      return;
    }
    // The best plan stays in the model, as its hint.
    long objective = search.ceiling() + 1;
    Subsearch.presolved(search, objective)
        .ifPresent(
            reduced ->
                solve(
                    reduced,
                    Formulation.strong(
                        reduced.network(),
                        reduced.problem(),
                        objective,
                        size,
                        RootCuts.of(reduced),
                        reduced::check),
                    objective));
  }

  /** Solves a model that has every plan with an objective up to the one given. */
  static void solve(Search search, LinearModel model, long objective) {
    Natives.load();
    if (search.limits().backend() == Limits.Backend.SCIP) {
      Scip.solve(search, model, objective);
    }
    if (!search.closed()) {
      search.check();
      CpSat.solve(
          search.limits().backend() == Limits.Backend.SCIP ? search.by("cp-sat") : search,
          model,
          objective);
    }
  }
}
