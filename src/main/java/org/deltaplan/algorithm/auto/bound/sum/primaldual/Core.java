package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * The arcs that the flow relaxation leaves to the plans that beat the best one, without branching.
 */
public final class Core {
  private Core() {}

  /**
   * Works until the relaxation has converged or the search is over, and reports no bound.
   *
   * @param planner takes a step between the rounds, with their solutions as hints
   * @return a test that those arcs pass, and the best plan's too
   */
  public static IntPredicate of(Search search, FractionalHints hints, Steps planner) {
    BitSet kept = new BitSet();
    kept.set(0, search.network().arcs());
    search.attempt(
        view -> {
          planner.step();
          PrimalDual relaxation = new PrimalDual(new Root(view));
          Convergence convergence = new Convergence(true);
          long bound = 0;
          for (boolean goesOn = true; goesOn && bound <= view.ceiling(); ) {
            PrimalDual.Round round = relaxation.round(bound);
            bound = Math.max(bound, round.leaf() == null ? 0 : round.leaf().bound());
            relaxation.suggest(hints);
            relaxation.dropArcs(step -> false);
            kept.and(relaxation.allowed());
            goesOn = convergence.goesOn(round, view.ceiling() + 1.0 - bound, false);
            if (convergence.rounds() % 4 == 0) {
              planner.step();
            }
          }
        });
    Arrays.stream(search.best().orElseThrow()).forEach(kept::set);
    return kept::get;
  }
}
