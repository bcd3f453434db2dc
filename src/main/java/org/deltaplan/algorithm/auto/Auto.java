package org.deltaplan.algorithm.auto;

import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.algorithm.exhaustive.PlanWalk;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.algorithm.tree.TreeMsr;
import org.deltaplan.algorithm.treewidth.TreewidthDp;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.OtherBudgets;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Sweep;

/**
 * An anytime solver for all four problems: a good plan first, then better plans and bounds until
 * they meet or time is up. docs/auto.md describes what it runs when.
 */
public final class Auto extends Described implements CertifyingSolver {

  /**
   * Up to this size the exact dynamic program is tried before any thread is started. On more, it
   * would seldom finish, and only delay the others.
   */
  private static final int SMALL = 40;

  /** All that is lost if it does not finish. */
  private static final double SECONDS_FOR_SMALL = 0.3;

  /** Up to this size it is quicker still to go through the plans, for at most so many steps. */
  private static final int TINY = 10;

  private static final int STEPS_FOR_TINY = 5000;

  public Auto() {
    super("auto", "The best plan and bound within the time limit.");
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search given) {
    // Its methods work on subgraphs, and choose their own accuracy.
    Search search = given.with(given.limits().withDecomposition(null).withoutEpsilon());
    OtherBudgets others = OtherBudgets.of(search);
    try {
      others.lendTo(search);
      improve(search);
    } finally {
      others.learnFrom(search);
    }
    search.check();
  }

  /** Goes through the plans that could be better. It has no certificate. */
  private static void walk(Search search) {
    int[] steps = {0};
    PlanWalk walk =
        new PlanWalk(
            search.network(), search.problem(), () -> ++steps[0] > STEPS_FOR_TINY || search.over());
    if (walk.improve(search.ceiling(), search::offer)) {
      search.bound(search.ceiling() + 1);
    }
  }

  private static void improve(Search search) {
    WarmStart.extremes(search);
    if (search.network().versions() <= TINY && Part.SMALL_FIRST.isOn()) {
      search.by("enumeration").attempt(new Uncertified(Auto::walk));
    }
    if (search.network().versions() <= SMALL && !search.closed() && Part.SMALL_FIRST.isOn()) {
      WarmStart.heuristics(search, SECONDS_FOR_SMALL);
      search
          .within(SECONDS_FOR_SMALL)
          .by("dp-btw")
          .attempt(new Uncertified(slice -> TreewidthDp.improve(slice, 0)));
    }
    if (!search.closed()) {
      switch (search.problem().kind()) {
        case MSR, BSR -> SumStrategy.run(search);
        case BMR -> MaxStrategy.leastStorage(search);
        case MMR -> MaxStrategy.leastMax(search);
      }
    }
  }

  /**
   * The tree program sketches the whole curve first, so that each budget starts from a good plan.
   */
  @Override
  public void trace(Sweep sweep) {
    Search scope = sweep.scope();
    if (scope.problem().kind().sumsRetrieval()) {
      scope
          .within(scope.secondsLeft() / 3)
          .attempt(slice -> TreeMsr.sketch(slice, new TreeMsr().defaultEpsilon(), sweep::offer));
    }
    sweep.walk(this);
  }
}
