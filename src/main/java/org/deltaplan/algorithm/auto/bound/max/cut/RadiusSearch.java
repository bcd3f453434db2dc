package org.deltaplan.algorithm.auto.bound.max.cut;

import org.deltaplan.algorithm.auto.bound.BranchAndBound;
import org.deltaplan.algorithm.auto.bound.Endgame;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.Stop;
import org.deltaplan.solve.Subsearch;
import org.jspecify.annotations.Nullable;

/**
 * MMR, by asking at one radius after another whether a plan fits the storage budget. It first finds
 * the largest radius that the relaxation rules out without branching, refining it while that helps,
 * and then branches at radii above that, in steps that grow while they come easily. One relaxation
 * serves them all.
 */
public final class RadiusSearch implements Steps {

  /**
   * The relaxation is refined before any branching if it may hide this share of the shortfall. Less
   * gives fewer and slower nodes.
   */
  private static final double COARSE = 1.0 / 3;

  private final Search search;
  private final long storage;
  private final FractionalHints hints;
  private final Endgame endgame;
  private @Nullable CutRelaxation relaxation;
  private @Nullable BranchAndBound tree;
  private Search probe;

  /** The least radius that the relaxation failed to rule out without branching. */
  private long doubtful = Long.MAX_VALUE;

  /** The most by which its bound fell short at such a radius. */
  private long shortfall;

  private boolean refining;
  private boolean branching;
  private long stride;
  private long steps;
  private long stepsAtStart;

  /** The search must have a plan. */
  public RadiusSearch(Search search, FractionalHints hints, Endgame endgame) {
    this.endgame = endgame;
    this.search = search;
    this.hints = hints;
    storage = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    probe = search;
  }

  @Override
  public boolean step() {
    BranchAndBound current = tree;
    if (current == null || radius() > search.ceiling() || radius() < search.lower()) {
      current = start(nextRadius());
    }
    steps++;
    boolean failed = false;
    try {
      if (branching) {
        current.step();
      } else {
        failed = !current.stepAtRoot();
      }
    } catch (Stop stop) {
      if (!probe.closed()) {
        throw stop;
      }
    }
    if (probe.upper() <= storage) {
      search.offer(probe.best().orElseThrow());
    } else if (probe.lower() > storage) {
      search.prove(radius() + 1, probe.proof());
      stride = 4 * (steps - stepsAtStart) < steps ? 2 * stride : stride;
    } else if (failed) {
      doubtful = radius();
      shortfall = Math.max(shortfall, storage - probe.lower());
      tree = null;
    }
    return !search.closed();
  }

  private long radius() {
    return probe.problem().budget();
  }

  private long nextRadius() {
    long low = search.lower();
    // Another thread may just have closed the search, with a plan at the bound.
    long high = Math.max(low, search.ceiling());
    long open = Math.min(high, doubtful - 1) - low;
    if (!branching && doubtful == Long.MAX_VALUE) {
      return Math.max(
          low,
          steps == 0
              ? high / 4
              : low < high / 2 ? low + (high - low) / 2 : high - (high - low) / 3);
    }
    if (!branching && open > (high - low) / 6 && open > low / 500) {
      return low + open / 2 + (low < open ? open / 4 : 0);
    }
    if (!branching && relaxation != null && relaxation.hiddenShare((double) shortfall) > COARSE) {
      doubtful = Long.MAX_VALUE;
      refining = true;
      return low + (high - low) / 2;
    }
    if (!branching) {
      branching = true;
      stride = Math.max(open, (high - low) / 6) + 1;
    }
    return low + stride + stride / 2 > high ? high : low + stride;
  }

  private BranchAndBound start(long radius) {
    probe = Subsearch.deciding(search, search.network(), Problem.bmr(radius), storage);
    if (relaxation == null) {
      relaxation = new CutRelaxation(probe, search.best().orElseThrow(), hints);
    } else {
      relaxation.moveTo(probe);
    }
    if (refining) {
      relaxation.refine((double) shortfall);
      refining = false;
      shortfall = 0;
    }
    stepsAtStart = steps;
    tree = new BranchAndBound(probe, relaxation, endgame);
    return tree;
  }
}
