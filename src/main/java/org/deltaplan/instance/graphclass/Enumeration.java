package org.deltaplan.instance.graphclass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Every graph of a small class, in the paper's model, the smaller ones first. Graphs that differ
 * only in the order of their versions all count, since algorithms break ties by that order.
 */
public final class Enumeration {
  /** The most ways to give costs to the shapes, before any that break a rule are left out. */
  public static final long MOST_GRAPHS = 20_000_000;

  private static final long MOST_STEPS = 3_000_000;

  private final GraphSpace space;
  private final boolean symmetric;
  private final int costsPerDelta;

  /** Each shape as its versions, followed by the two ends of each delta. */
  private final List<int[]> shapes = new ArrayList<>();

  private long steps;
  private long ways;

  /** Throws {@link InputException} if the class is too large. */
  public Enumeration(GraphSpace space, int versions) {
    this.space = space;
    symmetric = space.properties().has(CostRule.SYMMETRIC);
    costsPerDelta = space.properties().has(CostRule.SINGLE_WEIGHT) ? 1 : 2;
    VersionGraph fixed = space.fixedShape().orElse(null);
    if (fixed != null) {
      IntStream ends =
          fixed.allDeltas().stream()
              .filter(delta -> !symmetric || delta.from() < delta.to())
              .flatMapToInt(delta -> IntStream.of(delta.from(), delta.to()));
      keep(IntStream.concat(IntStream.of(fixed.versions()), ends).toArray());
    }
    for (int n = 1; n <= versions && fixed == null; n++) {
      extend(new int[] {n}, 0, 1);
    }
  }

  /** Decides the deltas between two versions, and then those of each later pair. */
  private void extend(int[] shape, int u, int v) {
    if (v == shape[0]) {
      keep(shape);
      return;
    }
    boolean complete = space.properties().has(Shape.COMPLETE);
    int[][] choices =
        symmetric ? new int[][] {{u, v}, {}} : new int[][] {{u, v, v, u}, {u, v}, {v, u}, {}};

    for (int[] deltas : complete ? new int[][] {choices[0]} : choices) {
      int[] next = IntStream.concat(Arrays.stream(shape), Arrays.stream(deltas)).toArray();
      if (++steps > MOST_STEPS) {
        throw tooLarge(shape[0]);
      }
      if (deltas.length == 0 || mayGrowIntoClass(next)) {
        extend(next, u + 1 < v ? u + 1 : 0, u + 1 < v ? v : v + 1);
      }
    }
  }

  private boolean mayGrowIntoClass(int[] shape) {
    Properties mirrors = symmetric ? Properties.of(CostRule.SYMMETRIC) : Properties.NONE;
    Wiring bare = Objects.requireNonNull(wire(new GraphSpace(mirrors, false, 0, 1), shape));
    VersionGraph graph = VersionGraph.numbered(bare.arcs());
    return space.properties().all().stream().allMatch(each -> each.mayHoldWithMoreDeltas(graph));
  }

  private void keep(int[] shape) {
    Wiring wiring = wire(space, shape);
    if (wiring != null
        && wiring.arcs().arcs() == shape[0] + (symmetric ? 2 : 1) * (shape.length / 2)) {
      shapes.add(shape);
      ways = Numbers.add(ways, ways(shape));
      if (ways > MOST_GRAPHS) {
        throw tooLarge(shape[0]);
      }
    }
  }

  private InputException tooLarge(int versions) {
    return new InputException(
        "the class is too large to try every graph: with %d versions, there are over %s %s. Lower --versions or --max-cost, or narrow the class."
            .formatted(
                versions,
                Numbers.grouped(ways > MOST_GRAPHS ? MOST_GRAPHS : MOST_STEPS),
                ways > MOST_GRAPHS ? "ways to give the costs" : "sets of deltas to look at"));
  }

  private long ways(int[] shape) {
    long ways = 1;
    for (int i = shape[0] + costsPerDelta * (shape.length / 2); i > 0; i--) {
      ways = Numbers.multiply(ways, space.maxCost() - space.minCost() + 1);
    }
    return ways;
  }

  private static @Nullable Wiring wire(GraphSpace space, int[] shape) {
    Wiring.Builder wiring = new Wiring.Builder(space, IntStream.range(0, shape[0]).toArray());
    for (int i = 1; i < shape.length; i += 2) {
      wiring.delta(shape[i], shape[i + 1], shape[0] + i / 2);
    }
    return wiring.build();
  }

  /** The graphs. Each is made when it is asked for. */
  public Iterator<VersionGraph> graphs() {
    Iterator<int[]> left = shapes.iterator();
    return new Iterator<>() {
      private Iterator<VersionGraph> priced = Stream.<VersionGraph>empty().iterator();

      @Override
      public boolean hasNext() {
        while (!priced.hasNext() && left.hasNext()) {
          priced = priced(left.next());
        }
        return priced.hasNext();
      }

      @Override
      public VersionGraph next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return priced.next();
      }
    };
  }

  private Iterator<VersionGraph> priced(int[] shape) {
    Wiring wiring = Objects.requireNonNull(wire(space, shape));
    return LongStream.range(0, ways(shape))
        .mapToObj(way -> graph(wiring, shape, way))
        .filter(Objects::nonNull)
        .iterator();
  }

  /** The costs are the digits of a number. Null if the class would have to change one. */
  private @Nullable VersionGraph graph(Wiring wiring, int[] shape, long way) {
    int n = shape[0];
    long base = space.maxCost() - space.minCost() + 1;
    long[] costs = new long[2 * (n + shape.length / 2)];
    long digits = way;
    for (int i = 0; i < costs.length; i++) {
      if (i % 2 == 0 || (i > 2 * n && costsPerDelta == 2)) {
        costs[i] = space.minCost() + digits % base;
        digits /= base;
      } else if (i > 2 * n) {
        costs[i] = costs[i - 1];
      }
    }
    long[] weights = new long[n];
    Arrays.fill(weights, 1);
    VersionGraph graph = wiring.priced(costs, weights);
    if (graph == null) {
      return null;
    }
    Network net = graph.network();
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (net.storage(arc) != costs[2 * wiring.slot(arc)]
          || net.retrieval(arc) != costs[2 * wiring.slot(arc) + 1]) {
        return null;
      }
    }
    return graph;
  }
}
