package org.deltaplan.algorithm.auto.bound.max.ascent;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.Arcs;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * Bounds BMR and MMR by dual ascent alone, which is far quicker than a linear program. Each stage
 * takes a few times the effort of the last: smaller arcs count, and local search has longer. For
 * MMR, a stage searches for the largest radius at which the ascent exceeds the storage budget.
 */
public final class AscentStages implements Steps {

  /** From one stage to the next. More repeats less work, and leaves longer between bounds. */
  private static final int GROWTH = 4;

  /** About how much longer a proof gets from one stage to the next. */
  private static final double PROOF_GROWTH = 2;

  /**
   * In the first stage, about so many cuts share what one whole copy costs. More gives a better
   * first bound, later.
   */
  private static final int CUTS_PER_COPY = 30;

  /** The effort of the first stage and of the last, in arcs looked at. */
  private static final double FIRST_EFFORT = 1e5;

  private static final double LAST_EFFORT = 1e11;

  /** The cuts of a longer ascent take too much memory to keep for local search. */
  private static final double MOST_KEPT = 1e8;

  /** Shorter steps share a thread more evenly, but the bound is worked out after each. */
  private static final long WORK_PER_STEP = 10_000_000;

  /**
   * The slots of time of all arcs together double with each stage, from and to these numbers. More
   * tell times apart better, and cost time and memory.
   */
  private static final double FIRST_ENTRIES = 2e6;

  private static final double MOST_ENTRIES = 3e7;

  /** The smallest cuts are slow to find on long chains, so that order ends after this effort. */
  private static final double LEAST_PATIENCE = 1e7;

  /** That order is not tried unless it may look at each arc so many times. */
  private static final int VISITS_PER_ARC = 150;

  /**
   * A stage of MMR ends when the radii left to try are this share of the gap. Less gets more from
   * this stage, and delays the finer one.
   */
  private static final double PRECISION = 0.15;

  /** It ends if it is behind once the bound is this share of the plan, or for this many stages. */
  private static final double NARROW = 0.995;

  private static final int MOST_BEHIND = 3;

  private final Search search;
  private final Arcs arcs;
  private final boolean mmr;
  private final SplittableRandom random = new SplittableRandom(0);
  private int stage;

  /** For how many stages in a row another method has had the better bound. */
  private int behind;

  private long negligible;
  private double effort = FIRST_EFFORT;

  /** The order of the best sweep so far, or null if taking the smallest cuts first is better. */
  private int @Nullable [] order;

  /** Whether this stage has tried another order. */
  private boolean challenged;

  /** For MMR, where the last ascent suggests that the bound meets the budget. */
  private double aim;

  /** The work of the last ascent, before any local search. */
  private double lastWork = Double.POSITIVE_INFINITY;

  /** The least radius that this stage has failed to rule out. */
  private long doubtful = Long.MAX_VALUE;

  /** What the last ascent takes of a proof, if one is wanted. */
  private ProofSize proofSize = ProofSize.NOTHING;

  private long radius;
  private @Nullable DualAscent inHand;

  /** The search must have a plan. */
  public AscentStages(Search search) {
    this.search = search;
    arcs = Arcs.of(search.network());
    mmr = search.problem().kind() == Problem.Kind.MMR;
    long copies =
        Arrays.stream(search.best().orElseThrow()).filter(search.network()::materialises).count();
    long spare = box().storage() - arcs.smallest.total();
    negligible = 1 + Math.max(0, spare) / (CUTS_PER_COPY * (copies + 3));
    order = SweepOrder.towards(search.network(), 0).versions();
    aim = (double) search.ceiling();
  }

  private CostLimits box() {
    return CostLimits.of(search.problem(), search.ceiling());
  }

  @Override
  public boolean step() {
    boolean more = advance();
    // The first bound is worth more than any other method's turn.
    while (more && stage == 0 && (search.hasBestBound() || search.lower() < radius / 2)) {
      more = advance();
    }
    return more;
  }

  private boolean advance() {
    DualAscent ascent = inHand;
    if (ascent == null || (mmr && (radius < search.lower() || radius > search.ceiling()))) {
      radius = mmr ? nextRadius() : box().retrieval();
      ascent = ascend();
      lastWork = (double) ascent.work();
    } else {
      for (long until = ascent.work() + WORK_PER_STEP;
          ascent.work() < Math.min(until, (long) effort); ) {
        ascent.reascend();
      }
    }
    Proof.Leaf leaf = ascent.leaf();
    proofSize = search.certifying() ? leaf.size(search.network()) : proofSize;
    if (!search.hasRoomFor(proofSize)) {
      inHand = null;
      negligible = Numbers.multiply(GROWTH, negligible);
      return stage == 0 && negligible < box().storage() && proofSize.share() < GROWTH * GROWTH;
    }
    boolean decided = leaf.bound() > box().storage();
    if (decided || !mmr) {
      search.prove(mmr ? radius + 1 : leaf.bound(), Proof.of(radius, search.network(), leaf));
    }
    inHand = !decided && ascent.work() < effort && !ascent.payments().isEmpty() ? ascent : null;
    if (inHand == null) {
      doubtful = decided ? doubtful : radius;
      // The storage beyond the least is about inverse to the radius.
      double least = (double) arcs.smallest.total();
      aim = radius * (leaf.bound() - least + 1) / (box().storage() - least + 1);
      long scale = Math.min(search.lower(), search.upper() - search.lower());
      if (!mmr || openRadii() <= PRECISION * scale) {
        nextStage();
      }
    }
    return effort < LAST_EFFORT && !isOutdone() && !search.closed();
  }

  /** Stages get ever longer, and none will close a gap that is already narrow. */
  private boolean isOutdone() {
    return behind > (search.lower() > NARROW * search.upper() ? 0 : MOST_BEHIND);
  }

  private long openRadii() {
    return Math.max(0, Math.min(doubtful, search.upper()) - search.lower());
  }

  /** Once in a stage it tries a second order, at a radius that is near enough to tell. */
  private DualAscent ascend() {
    DualAscent held = ascend(order);
    boolean affordable = (double) VISITS_PER_ARC * arcs.count() < patience();
    if (challenged || (mmr && search.lower() < radius / 2) || (stage == 0 && !affordable)) {
      return held;
    }
    challenged = true;
    int end = stage == 1 ? arcs.root - 1 : random.nextInt(arcs.root);
    int[] rival =
        order != null && stage % 2 == 0 && affordable
            ? null
            : SweepOrder.towards(search.network(), end).versions();
    DualAscent other = ascend(rival);
    boolean better = other.leaf().bound() > held.leaf().bound();
    order = better ? rival : order;
    return better ? other : held;
  }

  private DualAscent ascend(int @Nullable [] terminals) {
    boolean keeping = search.certifying() || GROWTH * lastWork < Math.min(effort, MOST_KEPT);
    double room = Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / 100.0);
    int entries = (int) Math.min(room, Math.scalb(FIRST_ENTRIES, stage));
    DualAscent ascent =
        new DualAscent(
            arcs, radius, new Unpaid.Accuracy(negligible, entries), keeping, search::check);
    if (terminals != null) {
      ascent.sweep(terminals);
    } else {
      ascent.paySmallestFirst(patience());
    }
    return ascent;
  }

  private double patience() {
    return Math.max(LEAST_PATIENCE, effort);
  }

  /** Near the aim, but far enough inside the open radii to narrow them either way. */
  private long nextRadius() {
    long open = openRadii();
    double share = (aim - search.lower()) / (open + 1.0);
    double least = search.lower() < open / 4 ? 0.03 : 0.3;
    return search.lower() + (long) (Math.max(least, Math.min(0.7, share)) * open);
  }

  private void nextStage() {
    if (search.hasRoomFor(proofSize.times(PROOF_GROWTH))) {
      negligible = Math.max(1, negligible / GROWTH);
    }
    effort *= GROWTH;
    doubtful = search.lower() + (search.upper() - search.lower() + 1) / 2;
    aim = (double) search.lower();
    challenged = false;
    stage++;
    behind = search.hasBestBound() ? 0 : behind + 1;
  }
}
