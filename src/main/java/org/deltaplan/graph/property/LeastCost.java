package org.deltaplan.graph.property;

import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/** No size, and no cost of a delta, is below a limit. A read cost may always be 0. */
public record LeastCost(long limit) implements Property {
  /** The least of a graph's sizes and of the costs of its deltas. */
  public static long of(VersionGraph graph) {
    Network net = graph.network();
    return IntStream.range(0, net.arcs())
        .mapToLong(
            arc ->
                net.materialises(arc)
                    ? net.storage(arc)
                    : Math.min(net.storage(arc), net.retrieval(arc)))
        .min()
        .orElseThrow();
  }

  @Override
  public Optional<String> against(VersionGraph graph) {
    long least = of(graph);
    return least >= limit
        ? Optional.empty()
        : Optional.of(
            "has a cost of %s, below the limit of %s"
                .formatted(Numbers.grouped(least), Numbers.grouped(limit)));
  }

  @Override
  public boolean ignoresCosts() {
    return false;
  }

  @Override
  public String toString() {
    return "least-cost-" + limit;
  }
}
