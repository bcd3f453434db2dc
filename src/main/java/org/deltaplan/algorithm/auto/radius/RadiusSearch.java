package org.deltaplan.algorithm.auto.radius;

import java.util.Objects;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.Stop;
import org.deltaplan.solve.Subsearch;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages of a {@link RadiusBound}. For BMR each works at the budget. For MMR, each looks
 * for the largest radius at which its bound is above the storage budget.
 */
public final class RadiusSearch implements Steps {
  /**
   * While the outcome stays the same, the next radius passes at least this share of the open ones,
   * and then twice that, up to half. So they narrow however poor the aim is.
   */
  private static final double LEAST_MARGIN = 0.125;

  /** Between radii within this factor, the bound is taken to be linear. */
  private static final double NEAR = 1.5;

  /** An exact stage first asks about the radius that closes this share of the gap. */
  private static final double FIRST_STRIDE = 1.0 / 6;

  /** Its stride doubles after a radius that took less than this share of all the steps. */
  private static final double EASY = 0.25;

  /** The bound on storage that a stage has reached at a radius. */
  private record Outcome(long radius, long storage) {}

  private final Search search;
  private final RadiusBound bound;
  private final RadiusAim aims;
  private final long storage;
  private @Nullable Steps inHand;
  private Search probe;

  /**
   * This stage's outcomes at the largest radius that it ruled out, and the least that it did not.
   */
  private @Nullable Outcome ruledOut;

  private @Nullable Outcome failed;

  private double aim;
  private double margin = 2 * LEAST_MARGIN;
  private boolean ruledOutLast = true;
  private long stride;
  private long steps;
  private long stepsAtStart;

  /** The search must have a plan. */
  public RadiusSearch(Search search, RadiusBound bound) {
    this.search = search;
    this.bound = bound;
    probe = search;
    storage = Math.min(search.problem().budget(), Network.MAX_TOTAL);
    aims = new RadiusAim(search);
    aim = search.lower() > 0 || aims.isFixed() ? 0 : aims.even();
    stride = firstStride();
  }

  @Override
  public boolean step() {
    return (aims.isFixed() ? stepAtBudget() : stepAtRadius()) && !search.closed();
  }

  private boolean stepAtBudget() {
    Steps work = Objects.requireNonNullElseGet(inHand, () -> bound.at(search));
    inHand = work.step() ? work : null;
    return inHand != null || bound.strengthen();
  }

  private boolean stepAtRadius() {
    Steps work = inHand;
    if (work == null || radius() < search.lower() || radius() > search.ceiling()) {
      probe = Subsearch.deciding(search, search.network(), Problem.bmr(nextRadius()), storage);
      stepsAtStart = steps;
      work = bound.at(probe);
    }
    steps++;
    inHand = goesOn(work) ? work : null;
    if (inHand != null) {
      return true;
    }
    conclude();
    return highest() + 1 - search.lower() > precision() || nextStage();
  }

  private boolean goesOn(Steps work) {
    try {
      return work.step() && !probe.closed();
    } catch (Stop stop) {
      if (!probe.closed()) {
        throw stop;
      }
      return false;
    }
  }

  private long radius() {
    return probe.problem().budget();
  }

  /** The largest radius that is left for this stage to try. */
  private long highest() {
    return Math.min(failed == null ? Long.MAX_VALUE : failed.radius - 1, search.ceiling());
  }

  private double precision() {
    return bound.precision() * (Math.min(search.lower(), search.upper() - search.lower()) + 1);
  }

  private void conclude() {
    Outcome outcome = new Outcome(radius(), probe.lower());
    boolean over = outcome.storage > storage;
    if (over) {
      search.prove(radius() + 1, probe.proof());
      ruledOut = outcome;
      stride = steps - stepsAtStart < EASY * steps ? 2 * stride : stride;
    } else {
      probe.best().filter(plan -> probe.upper() <= storage).ifPresent(search::offer);
      failed = outcome;
    }
    margin = over == ruledOutLast ? Math.min(0.5, Math.max(LEAST_MARGIN, 2 * margin)) : 0;
    ruledOutLast = over;
    aim = aims.after(outcome.radius, outcome.storage);
    if (ruledOut != null && failed != null && failed.radius > NEAR * ruledOut.radius) {
      aim = Math.min(aim, Math.sqrt((ruledOut.radius + 1.0) * failed.radius));
    } else if (ruledOut != null && failed != null) {
      double part = (double) (ruledOut.storage - storage) / (ruledOut.storage - failed.storage);
      aim = ruledOut.radius + part * (failed.radius - ruledOut.radius);
    }
  }

  private boolean nextStage() {
    ruledOut = null;
    failed = null;
    aim = 0;
    margin = 2 * LEAST_MARGIN;
    ruledOutLast = true;
    stride = firstStride();
    return bound.strengthen();
  }

  private long firstStride() {
    return (long) (FIRST_STRIDE * (search.upper() - search.lower())) + 1;
  }

  private long nextRadius() {
    long low = search.lower();
    // Another thread may just have closed the search, with a plan at the bound.
    long open = Math.max(0, highest() - low);
    if (bound.isExact()) {
      return low + (stride + stride / 2 > open ? open : stride);
    }
    double inside = Math.min(precision(), open / 2.0);
    double least = Math.max(inside, ruledOutLast ? margin * Math.min(low, open) : 0);
    double most = open - Math.max(inside, ruledOutLast ? 0 : margin * open);
    return low + Math.min(open, (long) Math.max(least, Math.min(most, aim - low)));
  }
}
