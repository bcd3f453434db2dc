package org.deltaplan.instance.graphclass;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Random graphs of any class. It draws a tree, and then adds the deltas that the class allows. How
 * long the chains are, how dense the graph is and how its costs are spread varies by graph.
 */
public final class GraphSampler {
  private static final int TRIES = 200;

  /** The most times that a graph's shape is tested as deltas are added. */
  private static final int BATCHES = 24;

  private record Pair(int from, int to) {}

  private final GraphSpace space;
  private final SplittableRandom random;

  public GraphSampler(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
  }

  /** Empty if many tries gave no member. A fixed shape has its own number of versions. */
  public Optional<VersionGraph> graph(int versions) {
    VersionGraph shape = space.fixedShape().orElse(null);
    int n = shape == null ? versions : shape.versions();
    for (int i = 0; i < TRIES; i++) {
      List<Pair> pairs =
          shape == null
              ? deltas(n)
              : shape.allDeltas().stream().map(each -> new Pair(each.from(), each.to())).toList();
      Wiring wiring = wire(n, pairs);
      VersionGraph graph = wiring == null ? null : price(wiring, n + pairs.size());
      if (graph != null) {
        return Optional.of(graph);
      }
    }
    return Optional.empty();
  }

  private List<Pair> deltas(int n) {
    int[] order = random.nextInt(3) == 0 ? shuffled(n, random) : IntStream.range(0, n).toArray();
    double chained = oneOf(1, 1, 0.9, 0.5, 0);
    double toHub = oneOf(0, 0, 0.5, 1);
    double bothWays = oneOf(0, 1, 1, random.nextDouble());
    double backwards = oneOf(0, 0, 0.3, 1);
    double apart = oneOf(0, 0, 0, 0.25);
    List<Pair> pairs = new ArrayList<>();
    for (int v = 1; v < n; v++) {
      int u = chance(chained) ? v - 1 : chance(toHub) ? 0 : random.nextInt(v);
      if (!chance(apart)) {
        join(pairs, order[u], order[v], bothWays, backwards);
      }
    }
    if (n < 3 || wire(n, pairs) == null) {
      return pairs;
    }
    int more = (int) (random.nextDouble() * oneOf(0, n / 4.0, n, 3.0 * n, n * Math.min(n, 20.0)));
    int reach = random.nextBoolean() ? n : 4;
    int batch = more;
    for (int i = 0; i < BATCHES && more > 0; i++) {
      int kept = pairs.size();
      for (int j = Math.min(batch, more); j > 0; j--) {
        int v = random.nextInt(1, n);
        join(
            pairs, order[random.nextInt(Math.max(0, v - reach), v)], order[v], bothWays, backwards);
      }
      if (wire(n, pairs) == null) {
        pairs.subList(kept, pairs.size()).clear();
        batch = Math.max(1, batch / 4);
      } else {
        more -= batch;
      }
    }
    return pairs;
  }

  private void join(List<Pair> pairs, int older, int newer, double bothWays, double backwards) {
    boolean both = chance(bothWays);
    boolean back = chance(backwards);
    if (both || !back) {
      pairs.add(new Pair(older, newer));
    }
    if (both || back) {
      pairs.add(new Pair(newer, older));
    }
  }

  private @Nullable Wiring wire(int n, List<Pair> pairs) {
    Wiring.Builder wiring = new Wiring.Builder(space, IntStream.range(0, n).toArray());
    for (int i = 0; i < pairs.size(); i++) {
      wiring.delta(pairs.get(i).from, pairs.get(i).to, n + i);
    }
    return wiring.build();
  }

  private @Nullable VersionGraph price(Wiring wiring, int slots) {
    CostLaw law = new CostLaw(space, random);
    long[] costs = new long[2 * slots];
    long[] weights = new long[wiring.arcs().versions()];
    for (int slot = 0; slot < slots; slot++) {
      boolean whole = slot < weights.length;
      costs[2 * slot] = whole ? law.size() : law.delta();
      costs[2 * slot + 1] = whole ? law.readCost() : law.delta();
      if (whole) {
        weights[slot] = law.weight();
      }
    }
    return wiring.priced(costs, weights);
  }

  /** The numbers below n in a random order. */
  public static int[] shuffled(int n, SplittableRandom random) {
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }
}
