package org.deltaplan.algorithm.auto.bound.max.ascent;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.radius.RadiusBound;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * The stages of dual ascent, which is far quicker than a linear program. Each takes a few times the
 * effort of the last: smaller arcs count, and local search has longer.
 */
public final class AscentStages implements RadiusBound {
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

  /**
   * The bound is worked out after so much local search. Less shows gains sooner, and takes longer.
   */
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

  private static final double PRECISION = 0.15;

  /** It ends if it is behind once the bound is this share of the plan, or for this many stages. */
  private static final double NARROW = 0.995;

  private static final int MOST_BEHIND = 3;

  private final Search search;
  private final Arcs arcs;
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

  /** The work of the last ascent, before any local search. */
  private double lastWork = Double.POSITIVE_INFINITY;

  /** What the last ascent takes of a proof, if one is wanted. */
  private ProofSize proofSize = ProofSize.NOTHING;

  private boolean tooLargeToCertify;

  /** The search must have a plan. */
  public AscentStages(Search search) {
    this.search = search;
    arcs = Arcs.of(search.network());
    long copies =
        Arrays.stream(search.best().orElseThrow()).filter(search.network()::materialises).count();
    negligible =
        1 + Math.max(0, storage() - arcs.smallest.total()) / (CUTS_PER_COPY * (copies + 3));
    order = SweepOrder.towards(search.network(), 0).versions();
  }

  private long storage() {
    return CostLimits.of(search.problem(), search.ceiling()).storage();
  }

  @Override
  public Steps at(Search bmr) {
    long radius = Math.min(bmr.problem().budget(), Network.MAX_TOTAL);
    return new Steps() {
      private @Nullable DualAscent inHand;

      @Override
      public boolean step() {
        DualAscent ascent = inHand == null ? ascend(radius) : improved(inHand);
        Proof.Leaf leaf = ascent.leaf();
        proofSize = search.certifying() ? leaf.size(search.network()) : proofSize;
        if (!search.hasRoomFor(proofSize)) {
          inHand = null;
          negligible = Numbers.multiply(GROWTH, negligible);
          tooLargeToCertify =
              stage > 0 || negligible >= storage() || proofSize.share() >= GROWTH * GROWTH;
          return !tooLargeToCertify;
        }
        bmr.prove(leaf.bound(), Proof.of(radius, search.network(), leaf));
        inHand = ascent;
        return ascent.work() < effort && !ascent.payments().isEmpty() && !isOutdone();
      }
    };
  }

  private DualAscent improved(DualAscent ascent) {
    for (long until = ascent.work() + WORK_PER_STEP;
        ascent.work() < Math.min(until, (long) effort); ) {
      ascent.reascend();
    }
    return ascent;
  }

  /** Stages get ever longer, and none will close a gap that is already narrow. */
  private boolean isOutdone() {
    return behind > (search.lower() > NARROW * search.upper() ? 0 : MOST_BEHIND);
  }

  /** Once in a stage it tries a second order, at a radius that is near enough to tell. */
  private DualAscent ascend(long radius) {
    DualAscent held = ascend(radius, order);
    boolean affordable = (double) VISITS_PER_ARC * arcs.count() < patience();
    boolean farOff = search.problem().kind() == Problem.Kind.MMR && search.lower() < radius / 2;
    if (!challenged && !farOff && (stage > 0 || affordable)) {
      challenged = true;
      int end = stage == 1 ? arcs.root - 1 : random.nextInt(arcs.root);
      int[] rival =
          order != null && stage % 2 == 0 && affordable
              ? null
              : SweepOrder.towards(search.network(), end).versions();
      DualAscent other = ascend(radius, rival);
      if (other.leaf().bound() > held.leaf().bound()) {
        order = rival;
        held = other;
      }
    }
    lastWork = (double) held.work();
    return held;
  }

  private DualAscent ascend(long radius, int @Nullable [] terminals) {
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

  @Override
  public boolean strengthen() {
    if (search.hasRoomFor(proofSize.times(PROOF_GROWTH))) {
      negligible = Math.max(1, negligible / GROWTH);
    }
    effort *= GROWTH;
    challenged = false;
    stage++;
    behind = search.hasBestBound() ? 0 : behind + 1;
    return effort < LAST_EFFORT && !isOutdone() && !tooLargeToCertify;
  }

  @Override
  public double precision() {
    return tooLargeToCertify || isOutdone() ? Double.POSITIVE_INFINITY : PRECISION;
  }
}
