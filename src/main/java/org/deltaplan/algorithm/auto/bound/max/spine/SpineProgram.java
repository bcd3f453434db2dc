package org.deltaplan.algorithm.auto.bound.max.spine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.DistanceHeap;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;

/**
 * Bounds the storage of the plans within a radius, by taking their trees in the order of the row.
 * The first version that no tree so far holds is the next one's start. That tree costs at least its
 * whole copy, the chain from there to the start, and the chain to any one other version. The least
 * values are found as by Dijkstra's algorithm, a band of values at a time.
 */
public final class SpineProgram {
  /**
   * How one run goes.
   *
   * @param fineness from 0 up, the higher the slower and the stronger
   * @param reversed whether it begins with the last version
   */
  public record Pass(int fineness, boolean reversed) {}

  /** Edmonds' sets keep their prices if their deltas take at most this many radii. */
  private static final double LOCAL = 1;

  /**
   * What a whole copy stores makes so many bands at first, and more by this factor when finer.
   * Starts in one band share their searches, so more bands give a better bound, later.
   */
  private static final double FIRST_BANDS = 2;

  private static final double MORE_BANDS = 3;

  /**
   * Each price on time is this many times the last at first, and by a smaller step when finer. A
   * smaller step bounds the chains better, with more searches.
   */
  private static final double FIRST_STEP = 4;

  /** The radius costs from this share of a band up to so many whole copies. */
  private static final double LEAST_PRICE = 0.25;

  private static final double MOST_PRICE = 4;

  /**
   * Or up to this many over the square of the number of trees, if that is more. Where one more tree
   * is out of the question, the spines have to save the time at any price.
   */
  private static final double MOST_PRICE_ALONE = 64;

  /** Costs are scaled up until the least price is about this, since prices are whole numbers. */
  private static final double RESOLUTION = 8;

  /** Values are followed up to this many times what the storage leaves beyond the sets' prices. */
  private static final double FOLLOWED = 4;

  /** The checker takes about this many times the work. */
  private static final int CHECKING = 3;

  final long radius;
  private final Lineup row;
  private final int n;
  private final long scale;
  private final long width;
  private final long most;
  private final long[] prices;

  /** By place, the scaled surcharge of its whole copy. */
  private final long[] copy;

  /** By place, the least that is paid: before a tree starts there; with its copy; to reach it. */
  private final long[] start;

  private final long[] withCopy;
  private final long[] reached;

  /** By place, where the chain began that gave the second and the third of those. */
  private final int[] startOf;

  private final int[] copyOf;

  /** The copies whose values have fallen, and those of the band in hand. */
  private final DistanceHeap fallen = new DistanceHeap();

  private final BitSet copies = new BitSet();

  private final Spread up;
  private final Spread down;

  /** The values of the band in hand are below this, and its starts are at these places. */
  private long bandEnd;

  private int low;
  private int high;

  /** The storage is the most that is of interest. */
  static SpineProgram forBound(Arcs arcs, long radius, long storage, Pass pass) {
    return new SpineProgram(arcs, radius, storage, pass, true);
  }

  /**
   * The versions to store whole, by the same program on real chains. They may leave some others out
   * of reach.
   */
  public static IntStream wholeCopies(
      Arcs arcs, long radius, long storage, Pass pass, Runnable check) {
    SpineProgram program = new SpineProgram(arcs, radius, storage, pass, false);
    while (program.advance()) {
      check.run();
    }
    return program.backtrack().stream().map(place -> program.row.version[place]);
  }

  private SpineProgram(Arcs arcs, long radius, long storage, Pass pass, boolean relaxed) {
    this.radius = radius;
    n = arcs.root;
    row = new Lineup(arcs, LOCAL * radius, pass.reversed);
    double enough = Math.max(0, storage - row.base) + 1.0;
    double typical = Math.min(enough, row.medianCopy() + 1.0);
    double bands = FIRST_BANDS * Math.pow(MORE_BANDS, pass.fineness);
    double least = LEAST_PRICE * typical / bands / (radius + 1.0);
    double dearest =
        typical * Math.max(MOST_PRICE, MOST_PRICE_ALONE * Math.pow(typical / enough, 2));
    double step = Math.pow(FIRST_STEP, 1.0 / (pass.fineness + 1));
    scale = (long) Math.max(1, Math.min(Math.ceil(RESOLUTION / least), 0x1p56 / enough));
    most = Math.min(Network.MAX_TOTAL, (long) (FOLLOWED * scale * enough));
    width = Math.min(most, (long) Math.max(1, scale * typical / bands));
    prices =
        DoubleStream.iterate(least, p -> p * (radius + 1.0) < dearest, p -> p * step)
            .mapToLong(price -> (long) (price * scale))
            .filter(price -> Numbers.multiply(price, Math.max(1, radius)) <= Network.MAX_TOTAL)
            .distinct()
            .toArray();
    copy = new long[n];
    Arrays.fill(copy, Long.MAX_VALUE);
    for (int arc = 0; arc < arcs.count(); arc++) {
      if (arcs.tail[arc] == n && arcs.net.retrieval(arc) <= radius) {
        int place = row.place[arcs.head[arc]];
        copy[place] = Math.min(copy[place], Numbers.multiply(scale, row.surcharge[arc]));
      }
    }
    up = new Spread(row, false, new Spread.Terms(radius, scale, prices, relaxed));
    down = new Spread(row, true, new Spread.Terms(radius, scale, prices, relaxed));
    start = LongStream.rangeClosed(0, n).map(place -> most).toArray();
    withCopy = Arrays.copyOf(start, n);
    reached = Arrays.copyOf(start, n);
    startOf = new int[n];
    copyOf = new int[n];
    // If a version is out of reach, no tree starts, and any bound holds.
    bandEnd = Arrays.stream(arcs.nearest).allMatch(time -> time <= radius) ? width : 0;
  }

  /** Works on the lowest band, and says whether there is more to do. */
  boolean advance() {
    boolean starts = collectStarts();
    if (starts) {
      up.from(IntStream.range(low, Math.min(high, n)).toArray(), start, this::payCopy);
    }
    if (collectCopies()) {
      down.from(copies.stream().toArray(), withCopy, this::reach);
      return true;
    }
    if (high > n || high == 0) {
      return false;
    }
    long least = Math.min(reached[high - 1], leastFallen());
    bandEnd = Math.min(most, least - least % width + width);
    low = high;
    copies.clear();
    return least < most;
  }

  /** A tree starts only when all before it are reached. Says whether any start has fallen. */
  private boolean collectStarts() {
    boolean any = false;
    for (high = low; high <= n; high++) {
      long value = high == 0 ? 0 : Math.max(start[high - 1], reached[high - 1]);
      if (value >= bandEnd) {
        break;
      }
      any |= value < start[high] && high < n;
      start[high] = value;
    }
    return any;
  }

  private boolean collectCopies() {
    boolean any = false;
    for (; leastFallen() < bandEnd; any = true) {
      copies.set(fallen.pop());
    }
    return any;
  }

  private long leastFallen() {
    while (!fallen.isEmpty() && fallen.leastKey() != withCopy[fallen.peek()]) {
      fallen.pop();
    }
    return fallen.isEmpty() ? most : fallen.leastKey();
  }

  private void payCopy(int place, long value, int source) {
    if (copy[place] < withCopy[place] - value) {
      withCopy[place] = value + copy[place];
      startOf[place] = source;
      fallen.add(place, withCopy[place]);
    }
  }

  private void reach(int place, long value, int source) {
    if (value < reached[place]) {
      reached[place] = value;
      copyOf[place] = source;
    }
  }

  long work() {
    return up.work + down.work;
  }

  /** Once it has ended, no plan within the radius stores less than this. */
  long bound() {
    return row.base - Math.floorDiv(-start[n], scale);
  }

  ProofSize proofSize() {
    return ProofSize.ofNames(12L * n).plus(new ProofSize(0, 0, (double) CHECKING * work()));
  }

  Proof proof() {
    long[] values = new long[2 * n];
    Arrays.setAll(values, i -> Math.min(start[n], (i % 2 == 0 ? start : withCopy)[i / 2]));
    values[0] = 0;
    Proof.Spines spines =
        new Proof.Spines(scale, width, start[n], prices, row.intervals(), values, proofSize());
    Proof.Part part = Proof.Part.of(row.arcs.net, row.arcs.origin, bound(), row.version, spines);
    return new Proof(radius, List.of(), List.of(part));
  }

  /**
   * From the end of the row, the copy behind the last version before each start; or that behind an
   * earlier one, if it is so much dearer that it must need a copy of its own.
   */
  private BitSet backtrack() {
    BitSet taken = new BitSet();
    for (int at = Math.min(n, high - 1); at > 0; ) {
      int dearest = at - 1;
      while (reached[dearest] < start[at]) {
        dearest--;
      }
      int last = start[at] - reached[at - 1] > copy[copyOf[dearest]] / 2 ? dearest : at - 1;
      taken.set(copyOf[last]);
      at = Math.min(last, startOf[copyOf[last]]);
    }
    return taken;
  }
}
