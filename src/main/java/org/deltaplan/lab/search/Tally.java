package org.deltaplan.lab.search;

import java.util.Arrays;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/** What a search has tried, by band of sizes. */
public final class Tally {
  private final Sizes sizes;
  private final long[] planned;
  private final int[] largest;
  private final double[] highest;
  private long evaluations;
  private long drawn;
  private long skipped;
  private long infeasible;
  private long withoutPlan;
  private @Nullable Result lastSkipped;
  private double worstRatio;

  public Tally(Sizes sizes) {
    this.sizes = sizes;
    planned = new long[sizes.bands()];
    largest = new int[sizes.bands()];
    highest = new double[sizes.bands()];
    Arrays.fill(highest, Score.NOTHING);
  }

  /** Counts a run, on an instance that was drawn at random or else searched for. */
  public void count(Find find, boolean atRandom) {
    Result result = find.score().result();
    evaluations++;
    if (find.score().showsNothing()) {
      skipped++;
      withoutPlan +=
          !result.hasPlan() && result.fault() != Fault.TIMEOUT && find.instance().plan() != null
              ? 1
              : 0;
      infeasible += find.instance().plan() == null ? 1 : 0;
      lastSkipped = find.instance().plan() == null ? lastSkipped : result;
    } else {
      drawn += atRandom ? 1 : 0;
      if (result.hasPlan() || result.hasBound()) {
        int band = sizes.band(find.versions());
        planned[band]++;
        largest[band] = Math.max(largest[band], find.versions());
      }
      note(find);
    }
  }

  /** Takes note of a score without counting a run. */
  public void note(Find find) {
    int band = sizes.band(find.versions());
    highest[band] = Math.max(highest[band], find.height());
    worstRatio = Math.max(worstRatio, find.score().ratio());
  }

  public void add(Tally other) {
    evaluations += other.evaluations;
    drawn += other.drawn;
    skipped += other.skipped;
    infeasible += other.infeasible;
    withoutPlan += other.withoutPlan;
    lastSkipped = other.lastSkipped == null ? lastSkipped : other.lastSkipped;
    worstRatio = Math.max(worstRatio, other.worstRatio);
    for (int band = 0; band < planned.length; band++) {
      planned[band] += other.planned[band];
      largest[band] = Math.max(largest[band], other.largest[band]);
      highest[band] = Math.max(highest[band], other.highest[band]);
    }
  }

  public Sizes sizes() {
    return sizes;
  }

  public long evaluations() {
    return evaluations;
  }

  /** The instances drawn at random whose run showed something. */
  public long drawn() {
    return drawn;
  }

  /** The runs that showed nothing. */
  public long skipped() {
    return skipped;
  }

  /** Those of the skipped runs that ended with no plan, although there is one. */
  public long withoutPlan() {
    return withoutPlan;
  }

  /** Those of the skipped runs whose problem was feasible. */
  public long skippedFeasible() {
    return skipped - infeasible;
  }

  /** The last of those. */
  public @Nullable Result lastSkipped() {
    return lastSkipped;
  }

  /** The runs that finished with a plan or a bound. */
  public long planned() {
    return Arrays.stream(planned).sum();
  }

  public long planned(int band) {
    return planned[band];
  }

  /** The most versions on which a run finished with a plan or a bound. */
  public int largest() {
    return Arrays.stream(largest).max().orElseThrow();
  }

  public int largest(int band) {
    return largest[band];
  }

  public double highest(int band) {
    return highest[band];
  }

  /** 0 if no run gave one. */
  public double worstRatio() {
    return worstRatio;
  }
}
