package org.deltaplan.algorithm.auto.bound.max.cut;

import org.deltaplan.algorithm.auto.branch.BranchAndBound;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.radius.RadiusBound;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * The cut relaxation for MMR. It first works at the root alone, is refined while that helps, and
 * then branches. One relaxation serves all the radii.
 */
public final class CutStages implements RadiusBound {
  /**
   * The relaxation is refined before any branching if it may hide this share of the shortfall. Less
   * gives fewer and slower nodes.
   */
  private static final double COARSE = 1.0 / 3;

  private static final double PRECISION = 1.0 / 6;

  private final Search search;
  private final FractionalHints hints;
  private final Endgame endgame;
  private @Nullable CutRelaxation relaxation;

  /** The most by which this stage's bound has fallen short of the storage budget. */
  private long shortfall;

  private boolean refining;
  private boolean branching;

  /** The search must have a plan. */
  public CutStages(Search search, FractionalHints hints, Endgame endgame) {
    this.search = search;
    this.hints = hints;
    this.endgame = endgame;
  }

  @Override
  public Steps at(Search bmr) {
    if (relaxation == null) {
      relaxation = new CutRelaxation(bmr, search.best().orElseThrow(), hints);
    } else {
      relaxation.moveTo(bmr);
    }
    if (refining) {
      relaxation.refine((double) shortfall);
      refining = false;
      shortfall = 0;
    }
    if (branching) {
      return new BranchAndBound(bmr, relaxation, endgame);
    }
    Steps root = BranchAndBound.atRoot(bmr, relaxation);
    return () -> {
      boolean more = root.step();
      shortfall = more ? shortfall : Math.max(shortfall, bmr.goal() - bmr.lower());
      return more;
    };
  }

  @Override
  public boolean strengthen() {
    if (branching) {
      return false;
    }
    refining = relaxation != null && relaxation.hiddenShare((double) shortfall) > COARSE;
    branching = !refining;
    return true;
  }

  @Override
  public double precision() {
    return branching ? 0 : PRECISION;
  }

  @Override
  public boolean isExact() {
    return branching;
  }
}
