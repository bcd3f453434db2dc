package org.deltaplan.algorithm.assisted;

import java.util.List;
import java.util.function.IntPredicate;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.algorithm.auto.bound.max.cut.RootCuts;
import org.deltaplan.algorithm.auto.bound.sum.primaldual.Core;
import org.deltaplan.algorithm.auto.planner.SumPlanner;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.mip.ChainCut;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.solve.Search;

/** All that an integer program takes from the default solver: a plan, fewer arcs, and cuts. */
public final class AutoHelp {
  private record Adapted(Cut cut) implements ChainCut {
    @Override
    public boolean holds(int arc, long time) {
      return cut.coefficient(arc, time) > 0;
    }

    @Override
    public boolean mayHold(int arc) {
      return cut.mayHold(arc);
    }

    @Override
    public boolean isTimed() {
      return cut.isTimed();
    }
  }

  private AutoHelp() {}

  /** For MSR and BSR: reports plans, and returns the arcs that a better plan may have. */
  static IntPredicate core(Search search) {
    FractionalHints hints = new FractionalHints();
    return Core.of(search, hints, new SumPlanner(search, hints));
  }

  /** The cuts that bind in the cut relaxation. There are none unless the problem is BMR. */
  static List<ChainCut> cuts(Search search) {
    return adapted(RootCuts.of(search));
  }

  /** Adds those cuts to the model of a whole graph. */
  public static void addCuts(PlanModel model) {
    ChainCut.addAll(model, adapted(RootCuts.of(model.graph(), model.problem())));
  }

  private static List<ChainCut> adapted(List<Cut> cuts) {
    return cuts.stream().<ChainCut>map(Adapted::new).toList();
  }
}
