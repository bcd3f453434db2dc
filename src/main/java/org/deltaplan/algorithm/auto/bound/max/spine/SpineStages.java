package org.deltaplan.algorithm.auto.bound.max.spine;

import org.deltaplan.algorithm.auto.radius.RadiusBound;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * The stages of the spine program. The first two go along the row in either direction, and the
 * later ones take the better direction ever more finely. They end once they are clearly behind
 * another method, as happens at once unless the graph is like a line.
 */
public final class SpineStages implements RadiusBound {
  /** A finer stage takes about four times as long as the one before, and gains half as much. */
  private static final int FINEST = 3;

  private static final double PRECISION = 0.04;

  /**
   * It is clearly behind with less than this share of what the best bound adds to the least. Less
   * keeps it running on graphs where it cannot win.
   */
  private static final double NEAR = 0.9;

  private final Search search;
  private int stage;
  private boolean reversed = true;
  private boolean tooLargeToCertify;

  /** The share of the best bound that this stage has reached, and that the last one had. */
  private double share;

  private double lastShare;
  private volatile boolean suits;

  /** The search must have a plan. */
  public SpineStages(Search search) {
    this.search = search;
  }

  /** Whether its bound was at least near the best, when it was last worked out. */
  public boolean suitsTheGraph() {
    return suits;
  }

  @Override
  public Steps at(Search bmr) {
    Arcs arcs = Arcs.of(search.network());
    CostLimits box = CostLimits.of(bmr.problem(), bmr.ceiling());
    SpineProgram.Pass pass = new SpineProgram.Pass(Math.max(0, stage - 1), reversed);
    SpineProgram program = SpineProgram.forBound(arcs, box.retrieval(), box.storage(), pass);
    return () -> {
      while (program.advance()) {
        search.check();
      }
      tooLargeToCertify = !search.hasRoomFor(program.proofSize());
      if (!tooLargeToCertify) {
        long least = arcs.smallest.total();
        long needed = bmr.goal() < 0 ? bmr.lower() : bmr.goal();
        share = Math.max(share, (program.bound() - least) / (needed - least + 1.0));
        bmr.prove(program.bound(), program.proof());
        suits |= bmr.closed();
      }
      return false;
    };
  }

  @Override
  public boolean strengthen() {
    // The second direction is kept only if it has passed the first.
    boolean passed = share > Math.min(1, lastShare);
    if (stage == 0 || (stage == 1 && !passed)) {
      reversed = !reversed;
    }
    suits = search.hasBestBound() || Math.max(share, stage == 1 ? lastShare : 0) > NEAR;
    lastShare = share;
    share = 0;
    stage++;
    return !tooLargeToCertify
        && (stage == 1 || (stage == 2 ? suits : stage <= FINEST + 1 && search.hasBestBound()));
  }

  @Override
  public double precision() {
    return tooLargeToCertify ? Double.POSITIVE_INFINITY : PRECISION;
  }
}
