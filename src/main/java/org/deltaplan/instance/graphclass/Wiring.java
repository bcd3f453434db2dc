package org.deltaplan.instance.graphclass;

import java.util.Arrays;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.graph.property.OwnTest;
import org.deltaplan.graph.property.Property;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Totals;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * The arcs of a graph of a class, ready to be given costs many times over. Each arc takes its costs
 * from a numbered <i>slot</i>, which several arcs may share.
 *
 * <p>What the class asks for and the list lacks is repaired. A symmetric graph gets each delta's
 * mirror image, and a complete graph or a bidirectional tree its missing deltas at the largest
 * cost. Costs that break a required triangle inequality are lowered.
 */
public final class Wiring {
  /** The slot of a delta that the class asked for. */
  public static final int NO_SLOT = -1;

  private static final int FILLER = Integer.MAX_VALUE - 1;

  private final GraphSpace space;
  private final Network arcs;

  /** Twice each arc's slot, plus 1 for a mirror image. */
  private final int[] source;

  private final boolean singleWeight;
  private final @Nullable Triangles triangles;

  private Wiring(GraphSpace space, Network arcs, int[] source) {
    this.space = space;
    this.arcs = arcs;
    this.source = source;
    singleWeight = space.properties().has(CostRule.SINGLE_WEIGHT);
    triangles = space.properties().has(CostRule.TRIANGLE) ? new Triangles(arcs) : null;
  }

  /** Collects deltas. Of two between the same versions, that of the lower slot counts. */
  public static final class Builder {
    private final GraphSpace space;
    private final int[] slots;
    private final boolean symmetric;
    private final boolean bothWays;

    /** The head, the tail and the source of each delta, packed so that they sort in that order. */
    private long[] deltas = new long[32];

    private int count;

    /** Starts with the slot of each version. */
    public Builder(GraphSpace space, int[] slots) {
      this.space = space;
      this.slots = slots;
      symmetric = space.properties().has(CostRule.SYMMETRIC);
      bothWays = space.properties().has(Shape.BIDIRECTIONAL_TREE);
    }

    public void delta(int from, int to, int slot) {
      add(from, to, 2 * slot);
      if (symmetric || bothWays) {
        add(to, from, symmetric ? 2 * slot + 1 : FILLER);
      }
    }

    private void add(int from, int to, int source) {
      if (from != to) {
        deltas = count < deltas.length ? deltas : Arrays.copyOf(deltas, 2 * count);
        deltas[count++] = (((long) to * slots.length + from) << 32) | source;
      }
    }

    /** Null if the deltas do not have the class's shape. */
    public @Nullable Wiring build() {
      int n = slots.length;
      for (int pair = space.properties().has(Shape.COMPLETE) ? n * n : 0; pair-- > 0; ) {
        add(pair / n, pair % n, FILLER);
      }
      Arrays.sort(deltas, 0, count);
      Network.Builder net = new Network.Builder(new long[n]);
      int[] source = new int[n + count];
      for (int v = 0; v < n; v++) {
        source[net.add(n, v, 0, 0)] = 2 * slots[v];
      }
      for (int i = 0; i < count; i++) {
        int pair = (int) (deltas[i] >> 32);
        if (i == 0 || pair != deltas[i - 1] >> 32) {
          source[net.add(pair % n, pair / n, 0, 0)] = (int) deltas[i];
        }
      }
      VersionGraph bare = VersionGraph.numbered(net.build());
      for (Property property : space.properties().all()) {
        if (property.ignoresCosts() && property.against(bare).isPresent()) {
          return null;
        }
      }
      return new Wiring(space, bare.network(), source);
    }
  }

  /** The arcs, all at a cost of 0. */
  public Network arcs() {
    return arcs;
  }

  public int slot(int arc) {
    return source[arc] == FILLER ? NO_SLOT : source[arc] >> 1;
  }

  /** Whether the arc runs against the delta that was listed for its slot. */
  public boolean mirrors(int arc) {
    return (source[arc] & 1) == 1;
  }

  /**
   * The graph with these costs; null if its totals could overflow, or a user's test refuses it.
   *
   * @param costs the storage and then the retrieval of each slot, all within the class's range
   * @param weights by slot
   */
  public @Nullable VersionGraph priced(long[] costs, long[] weights) {
    int n = arcs.versions();
    long[] storage = new long[arcs.arcs()];
    long[] retrieval = new long[storage.length];
    long[] weight = new long[n];
    long load = 1;
    for (int v = 0; v < n; v++) {
      storage[v] = costs[source[v]];
      retrieval[v] = costs[source[v] + 1];
      weight[v] = weights[slot(v)];
      load = Numbers.add(load, weight[v]);
    }
    for (int arc = n; arc < storage.length; arc++) {
      boolean filler = source[arc] == FILLER;
      storage[arc] = filler ? space.maxCost() : costs[source[arc] & ~1];
      retrieval[arc] = filler || singleWeight ? storage[arc] : costs[source[arc] | 1];
    }
    if (triangles != null) {
      triangles.lower(storage, retrieval, singleWeight);
    }
    VersionGraph graph = VersionGraph.numbered(arcs.withCosts(storage, retrieval, weight));
    boolean large = Numbers.multiply(load, n * space.maxCost()) > Network.MAX_TOTAL;
    return (large && overflows(graph)) || isRefused(graph) ? null : graph;
  }

  private static boolean overflows(VersionGraph graph) {
    try {
      Totals.check(graph.network());
      return false;
    } catch (InputException e) {
      return true;
    }
  }

  private boolean isRefused(VersionGraph graph) {
    for (Property property : space.properties().all()) {
      if (property instanceof OwnTest && property.against(graph).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
