package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;
import org.deltaplan.solve.Subsearch;

/** The cuts that bind in the relaxation of BMR, for an integer program to take as rows. */
public final class RootCuts {
  /** Rounds, not seconds, so that a graph always gets the same model. */
  private static final int MOST_ROUNDS = 100;

  /** On more versions than this, the light arcs stay light. */
  private static final int REFINED = 1000;

  private RootCuts() {}

  /** The cuts of a whole graph, with no time limit. */
  public static List<Cut> of(VersionGraph graph, Problem problem) {
    List<Cut> cuts = new ArrayList<>();
    Result run =
        new Described("cuts", "Finds the cuts for a model.") {
          @Override
          public void search(Search search) {
            cuts.addAll(of(search));
          }
        }.solve(graph, problem, Limits.seconds(Double.POSITIVE_INFINITY));
    if (run.fault() != null) {
      throw new Stop(run.fault(), String.valueOf(run.message()));
    }
    return cuts;
  }

  /** Every plan within the budget obeys them, and there are none unless the problem is BMR. */
  public static List<Cut> of(Search search) {
    if (search.problem().kind() != Problem.Kind.BMR) {
      return List.of();
    }
    Search side =
        Subsearch.separate(
            search.with(search.limits().withThreads(1)), search.network(), search.problem());
    WarmStart.heuristics(side, side.secondsLeft());
    if (side.closed()) {
      return List.of();
    }
    CutRelaxation relaxation =
        new CutRelaxation(side, side.best().orElseThrow(), new FractionalHints());
    boolean refining = search.network().versions() <= REFINED;
    boolean going = true;
    for (int rounds = 0; going && rounds < MOST_ROUNDS; rounds++) {
      going =
          relaxation.round(0, 1).changed()
              || (refining && 2 * rounds < MOST_ROUNDS && relaxation.refine(0));
    }
    MasterProgram master = relaxation.master();
    master.solve();
    return master.cuts().stream().filter(cut -> master.dual(cut) > 0).toList();
  }
}
