package org.deltaplan.algorithm.auto.bound.max.spine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.Arcs;
import org.deltaplan.algorithm.auto.bound.RadiusAim;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Bounds BMR and MMR by the spine program. The first two stages go along the row in either
 * direction, and the later ones take the better direction ever more finely. For MMR, a stage looks
 * for the largest radius at which the bound exceeds the storage budget. It ends once it is clearly
 * behind another method, as happens at once unless the graph is like a line.
 */
public final class SpineStages implements Steps {
  /** A finer stage takes about four times as long as the one before, and gains half as much. */
  private static final int FINEST = 3;

  /** Shorter steps share a thread more evenly. */
  private static final long WORK_PER_STEP = 20_000_000;

  /**
   * A stage of MMR ends when the radii left to try are this share of the gap, or of the bound. Less
   * gets more from this stage, and delays the finer one.
   */
  private static final double PRECISION = 0.04;

  /** A tree stores about this many times what its whole copy does. */
  private static final double WITH_SPINES = 1.3;

  /** The first step tries up to so many radii, until one is ruled out. */
  private static final int FIRST_TRIES = 4;

  /**
   * It lets the others have their turn if one takes more than this, as it can where many whole
   * copies are nearly free. A usual one takes about 30.
   */
  private static final long URGENT_WORK_PER_ARC = 200;

  /**
   * The first guesses aim this much lower, since a bound in hand is worth more than a near miss.
   */
  private static final double CAUTION = 0.9;

  /**
   * It is clearly behind with less than this share of what the best bound adds to the least. Less
   * keeps it running on graphs where it cannot win.
   */
  private static final double NEAR = 0.9;

  private final Search search;
  private final boolean mmr;
  private @Nullable RadiusAim radii;
  private @Nullable SpineProgram inHand;
  private int stage;
  private int runs;
  private boolean reversed = true;

  /** The least radius that this stage has failed to rule out, and the next one to try. */
  private long doubtful = Long.MAX_VALUE;

  private volatile double aim;

  /** The share of the best bound that this stage has reached, and that the last one had. */
  private double share;

  private double lastShare;
  private volatile boolean suits;

  /** The search must have a plan. */
  public SpineStages(Search search) {
    this.search = search;
    mmr = search.problem().kind() == Problem.Kind.MMR;
  }

  /** Whether its bound was at least near the best, when it was last worked out. */
  public boolean suitsTheGraph() {
    return suits;
  }

  /** For MMR, about where its bound will end up, or else the best bound. */
  public double likelyRadius() {
    return Math.max((double) search.lower(), suits ? aim : 0);
  }

  @Override
  public boolean step() {
    boolean more = advance();
    // The first bound is worth more than any other method's turn.
    while (more && stage == 0 && !suits && isUrgent()) {
      more = advance();
    }
    return more;
  }

  private boolean isUrgent() {
    return inHand == null
        ? runs < FIRST_TRIES
        : inHand.work() < URGENT_WORK_PER_ARC * search.network().arcs();
  }

  private boolean advance() {
    Arcs arcs = Arcs.of(search.network());
    CostLimits box = CostLimits.of(search.problem(), search.ceiling());
    if (mmr && radii == null) {
      radii = new RadiusAim(arcs.smallest.total(), box.storage());
      long farthest = Arrays.stream(arcs.nearest).max().orElseThrow();
      aim = Math.max((double) farthest, evenRadius(box.storage() - arcs.smallest.total()));
    }
    SpineProgram program = inHand;
    if (program == null || (mmr && program.radius < search.lower())) {
      SpineProgram.Pass pass = new SpineProgram.Pass(Math.max(0, stage - 1), reversed);
      program =
          SpineProgram.forBound(arcs, mmr ? nextRadius() : box.retrieval(), box.storage(), pass);
    }
    inHand = program;
    for (long until = program.work() + WORK_PER_STEP; program.advance(); search.check()) {
      if (program.work() > until) {
        return true;
      }
    }
    inHand = null;
    runs++;
    if (search.certifying() && !search.hasRoomFor(program.proofSize())) {
      return false;
    }
    long least = arcs.smallest.total();
    long needed = mmr ? box.storage() : search.lower();
    share = Math.max(share, (program.bound() - least) / (needed - least + 1.0));
    boolean more = report(program, box.storage()) || nextStage();
    return more && !search.closed();
  }

  /** The radius if as many trees as the spare storage buys were spread evenly along a line. */
  private double evenRadius(long spare) {
    Network net = search.network();
    long length = Arrays.stream(SweepOrder.towards(net, 0).depth()).max().orElse(0);
    double copy =
        IntStream.range(0, net.outDegree(net.root()))
            .mapToLong(i -> net.storage(net.outArc(net.root(), i)))
            .average()
            .orElse(0);
    return length / (2 * Math.max(1, 0.5 + spare / (WITH_SPINES * copy + 1)));
  }

  /** Says whether the stage has more radii to try. */
  private boolean report(SpineProgram program, long storage) {
    if (radii == null) {
      search.prove(program.bound(), program.proof());
      return false;
    }
    if (program.bound() > storage) {
      search.prove(program.radius + 1, program.proof());
      suits = true;
    } else {
      doubtful = program.radius;
    }
    aim = (stage == 0 && !suits ? CAUTION : 1) * radii.after(program.radius, program.bound());
    return Math.min(doubtful, search.upper()) - search.lower() > precision();
  }

  private boolean nextStage() {
    // The second direction is kept only if it has passed the first.
    boolean passed = share > Math.min(1, lastShare);
    if (stage == 0 || (stage == 1 && !passed)) {
      reversed = !reversed;
    }
    suits = search.hasBestBound() || Math.max(share, stage == 1 ? lastShare : 0) > NEAR;
    lastShare = share;
    share = 0;
    doubtful = Long.MAX_VALUE;
    aim = 0;
    stage++;
    return stage == 1 || (stage == 2 ? suits : stage <= FINEST + 1 && search.hasBestBound());
  }

  private long precision() {
    return (long) (PRECISION * Math.min(search.lower(), search.upper() - search.lower()));
  }

  /** Near the aim, but far enough inside the open radii to narrow them either way. */
  private long nextRadius() {
    long low = search.lower();
    long high = Math.max(low, Math.min(doubtful - 1, search.ceiling()));
    long margin = Math.min(precision(), (high - low) / 2);
    margin = doubtful == Long.MAX_VALUE ? margin : Math.max(margin, (high - low) / 10);
    return Math.max(low + margin, Math.min(high - margin, (long) aim));
  }
}
