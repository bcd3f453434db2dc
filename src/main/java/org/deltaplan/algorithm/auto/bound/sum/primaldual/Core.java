package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.PriceGuess;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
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
          Target target = new Target(view);
          PrimalDual relaxation = new PrimalDual(new Root(target, PriceGuess.of(target)), hints);
          Stalling stalling = new Stalling(relaxation.patience(true));
          long bound = 0;
          boolean goesOn = true;
          for (int rounds = 1; goesOn && bound <= view.ceiling(); rounds++) {
            Relaxation.Round round = relaxation.round(bound, 1);
            bound = Math.max(bound, round.leaf() == null ? 0 : round.leaf().bound());
            relaxation.dropArcs(step -> false);
            IntStream.range(0, kept.length())
                .filter(arc -> !relaxation.allows(arc))
                .forEach(kept::clear);
            goesOn =
                stalling.goesOn(
                    Objects.requireNonNull(round.progress()), bound, view.ceiling() + 1.0 - bound);
            if (rounds % 4 == 0) {
              planner.step();
            }
          }
        });
    Arrays.stream(search.best().orElseThrow()).forEach(kept::set);
    return kept::get;
  }
}
