package org.deltaplan.algorithm.exhaustive;

import java.util.Comparator;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Visits each plan that is within the budget and whose objective is within a cap, exactly once.
 *
 * <p>It decides first which versions are stored whole, and then each other version's delta. At each
 * step, shortest paths over the remaining arcs bound the retrieval, and a minimum arborescence
 * bounds the storage. An arc is dropped only if every plan with it is over the budget or the cap,
 * so no tie is lost. The time is exponential in the worst case.
 */
public final class PlanWalk {
  private final Network net;
  private final Problem problem;
  private final BooleanSupplier halted;
  private final ShortestPaths paths;
  private final int[] largestFirst;
  private final boolean[] dropped;
  private final int[] arcsLeft;

  /** The dropped arcs, in order, so that a branch can be undone. */
  private final int[] trail;

  private int drops;
  private long cap;
  private long objectiveBound;
  private @Nullable Random shuffle;

  /** Takes a signal that is asked at each step, and that ends a walk by saying true. */
  public PlanWalk(Network net, Problem problem, BooleanSupplier halted) {
    this.net = net;
    this.problem = problem;
    this.halted = halted;
    paths = new ShortestPaths(net);
    largestFirst =
        IntStream.range(0, net.versions())
            .boxed()
            .sorted(Comparator.comparingLong(v -> -net.storage(v)))
            .mapToInt(v -> v)
            .toArray();
    dropped = new boolean[net.arcs()];
    trail = new int[net.arcs()];
    arcsLeft = IntStream.range(0, net.versions()).map(net::inDegree).toArray();
  }

  /** The optimum; {@code Long.MAX_VALUE} if no plan is within the budget; null if halted. */
  public @Nullable Long optimum() {
    long[] best = {Long.MAX_VALUE};
    return improve(Long.MAX_VALUE, arcs -> best[0] = objectiveBound) ? Long.valueOf(best[0]) : null;
  }

  /**
   * Tells of ever better plans, from an objective of at most this, and says whether none is left.
   */
  public boolean improve(long mostObjective, Consumer<int[]> better) {
    return visit(
        mostObjective,
        null,
        arcs -> {
          better.accept(arcs);
          cap = objectiveBound - 1;
          return true;
        });
  }

  /**
   * Gives each plan's arcs to a visitor, which says whether to go on.
   *
   * @param order shuffles the branches; null for a fixed order
   * @return whether every plan was visited
   */
  public boolean visit(long mostObjective, @Nullable Random order, Predicate<int[]> visitor) {
    cap = mostObjective;
    shuffle = order;
    boolean ended = branch(visitor);
    undo(0);
    return ended;
  }

  private boolean branch(Predicate<int[]> visitor) {
    if (halted.getAsBoolean()) {
      return false;
    }
    if (!narrow()) {
      return true;
    }
    int version = undecided();
    if (version < 0) {
      return visitor.test(IntStream.range(0, net.versions()).map(this::cheapestArc).toArray());
    }
    // Two branches: the version takes this arc, or it does not. Arc v stores version v whole.
    int arc = dropped[version] ? nextDelta(version) : version;
    boolean takeFirst = shuffle == null ? arc != version : arc != version || shuffle.nextBoolean();
    int mark = drops;
    for (boolean take : new boolean[] {takeFirst, !takeFirst}) {
      for (int i = 0; i < net.inDegree(version); i++) {
        int other = net.inArc(version, i);
        if (!dropped[other] && (other == arc) != take) {
          drop(other);
        }
      }
      if (!branch(visitor)) {
        return false;
      }
      undo(mark);
    }
    return true;
  }

  /** A version that may or may not be whole, or else the nearest with a choice of deltas, or -1. */
  private int undecided() {
    int nearest = -1;
    int offset = shuffle == null ? 0 : shuffle.nextInt(net.versions());
    for (int i = 0; i < net.versions(); i++) {
      int v = largestFirst[(i + offset) % net.versions()];
      if (arcsLeft[v] > 1 && !dropped[v]) {
        return v;
      }
      if (arcsLeft[v] > 1 && (nearest < 0 || paths.distance(v) < paths.distance(nearest))) {
        nearest = v;
      }
    }
    return nearest;
  }

  private int nextDelta(int version) {
    if (shuffle == null) {
      return cheapestArc(version);
    }
    int arc;
    do {
      arc = net.inArc(version, shuffle.nextInt(net.inDegree(version)));
    } while (dropped[arc]);
    return arc;
  }

  private int cheapestArc(int version) {
    int best = -1;
    for (int i = 0; i < net.inDegree(version); i++) {
      int arc = net.inArc(version, i);
      if (!dropped[arc] && (best < 0 || net.storage(arc) < net.storage(best))) {
        best = arc;
      }
    }
    return best;
  }

  /** Drops arcs until the bounds rule out no more, and says whether a plan may be left. */
  private boolean narrow() {
    boolean onStorage = problem.kind().budgetsStorage();
    boolean sums = problem.kind().sumsRetrieval();
    long mostStorage = Math.min(onStorage ? problem.budget() : cap, Network.MAX_TOTAL);
    long mostRetrieval = Math.min(onStorage ? cap : problem.budget(), Network.MAX_TOTAL);
    int before;
    do {
      before = drops;
      if (paths.fromRoot(Network.MAX_TOTAL, arc -> !dropped[arc]).length <= net.versions()) {
        return false;
      }
      long retrieval = 0;
      for (int v = 0; v < net.versions(); v++) {
        long own = paths.distance(v);
        retrieval = sums ? retrieval + net.weight(v) * own : Math.max(retrieval, own);
      }
      if (retrieval > mostRetrieval) {
        return false;
      }
      Arborescence least =
          new Arborescence(net, arc -> dropped[arc] ? Network.MAX_TOTAL : net.storage(arc));
      if (least.total() > mostStorage) {
        return false;
      }
      objectiveBound = onStorage ? retrieval : least.total();
      long spareStorage = mostStorage - least.total();
      long[] extraStorage = least.reducedCosts();
      for (int arc = 0; arc < net.arcs(); arc++) {
        int v = net.head(arc);
        long through = paths.distance(net.tail(arc)) + net.retrieval(arc);
        if (!dropped[arc]
            && (extraStorage[arc] > spareStorage
                || (sums
                    ? Numbers.multiply(net.weight(v), through - paths.distance(v))
                        > mostRetrieval - retrieval
                    : through > mostRetrieval))) {
          drop(arc);
        }
      }
    } while (drops > before);
    return true;
  }

  private void drop(int arc) {
    dropped[arc] = true;
    arcsLeft[net.head(arc)]--;
    trail[drops++] = arc;
  }

  private void undo(int mark) {
    while (drops > mark) {
      int arc = trail[--drops];
      dropped[arc] = false;
      arcsLeft[net.head(arc)]++;
    }
  }
}
