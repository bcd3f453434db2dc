package org.deltaplan.algorithm.auto.planner;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineProgram;
import org.deltaplan.graph.Arcs;
import org.deltaplan.model.Network;

/** Ways to choose the whole copies of a plan within a radius. Each gives their arcs. */
final class WholeCopies {

  /**
   * A sweep covers a radius that is smaller by up to this share, to leave time to spare. More
   * allows smaller deltas, and needs more copies.
   */
  private static final double MOST_SPARE = 0.2;

  /** The spine program knows what time costs, but not what the last small deltas take. */
  private static final double LEAST_SPARE_ON_SPINES = 0.015;

  private static final double MOST_SPARE_ON_SPINES = 0.06;

  private final Network net;
  private final SplittableRandom random;
  private final Runnable check;
  private int sweeps;
  private int spineRuns;

  WholeCopies(Network net, SplittableRandom random, Runnable check) {
    this.net = net;
    this.random = random;
    this.check = check;
  }

  /**
   * As few as will do. The first sweeps end at the first and the last version, with little to
   * spare.
   */
  BitSet bySweep(long radius) {
    double spare = sweeps < 3 ? 0.01 : MOST_SPARE * Math.pow(random.nextDouble(), 3);
    int end = sweeps < 2 ? sweeps * (net.versions() - 1) : random.nextInt(net.versions());
    sweeps++;
    return new SweepCover(net, end, check).evenly(radius - (long) (spare * radius));
  }

  /** Those that cost least together with their spines, if that is not far above the storage. */
  BitSet onSpines(long radius, long storage) {
    double spare = random.nextDouble(LEAST_SPARE_ON_SPINES, MOST_SPARE_ON_SPINES);
    long inner = radius - (long) (spare * radius);
    SpineProgram.Pass pass = new SpineProgram.Pass(spineRuns % 3 / 2, spineRuns % 2 == 0);
    spineRuns++;
    BitSet whole = new BitSet();
    SpineProgram.wholeCopies(Arcs.of(net), inner, storage, pass, check).forEach(whole::set);
    BitSet copies = new BitSet();
    for (int i = 0; i < net.outDegree(net.root()); i++) {
      int arc = net.outArc(net.root(), i);
      copies.set(arc, whole.get(net.head(arc)) && net.retrieval(arc) <= radius);
    }
    return new SweepCover(net, 0, check).completing(copies, radius);
  }
}
