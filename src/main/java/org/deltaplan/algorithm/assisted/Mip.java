package org.deltaplan.algorithm.assisted;

import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.algorithm.mip.ChainCut;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.algorithm.mip.GroupedModel;
import org.deltaplan.algorithm.mip.OrTools;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.algorithm.mip.Scope;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;

/**
 * All four problems on OR-Tools, with help: presolve, a warm start and {@link AutoHelp}, and then
 * the strongest model that is not too large. MMR is a search over BMR models.
 */
public final class Mip extends Described {
  /** From so many versions times arcs, a sum problem's graph is reduced before it is modelled. */
  private static final long WORTH_REDUCING = 10_000;

  public Mip() {
    super("mip", "Integer program on OR-Tools, chosen by size, with help from auto.");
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
      prove(search, GroupedModel.SIZE);
    }
  }

  /** Only a plan and fewer arcs come from our own methods. The bound is that of OR-Tools. */
  static void proveOnCore(Search search) {
    Search slice = search.within(search.secondsLeft() / 4).by("planner");
    prove(Subsearch.keeping(search, AutoHelp.core(slice)), GroupedModel.SIZE);
  }

  /** Solves a model of about this size at most, starting from the search's best plan. */
  static void prove(Search search, int size) {
    if (search.problem().kind() == Problem.Kind.MMR) {
      search.check();
      Bisection.boundByShortestPaths(search);
      Bisection.minimiseMax(search, step -> solve(step, size, search::runsModel));
    } else {
      solve(search, size, search::runsModel);
    }
  }

  private static void solve(Search search, int size, Consumer<String> chosen) {
    search.check();
    // The best plan stays in the model, as its hint.
    long cutoff = search.ceiling() + 1;
    Search reduced = Subsearch.presolved(search, cutoff).orElse(null);
    if (reduced != null) {
      List<ChainCut> cuts = AutoHelp.cuts(reduced);
      PlanModel model =
          Formulations.bySize(
              new Scope(reduced.network(), reduced.problem(), cutoff, size, reduced::check));
      ChainCut.addAll(model, cuts);
      chosen.accept(model.formulation().model());
      OrTools.solve(reduced, model);
    }
  }
}
