package org.deltaplan.instance.graphclass;

import java.util.Optional;
import org.deltaplan.graph.property.LeastCost;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.SameDeltas;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Factor;

/**
 * The graphs that have some properties, with costs in a range.
 *
 * @param weighted versions may have access weights and read costs, which the paper's model lacks
 * @param minCost the least size and the least cost of a delta; a read cost may always be 0
 */
public record GraphSpace(Properties properties, boolean weighted, long minCost, long maxCost) {
  /** The largest access weight that is made up. */
  public static final int HEAVIEST = 5;

  private static final long LARGEST_COST = 1_000_000_000_000_000L;

  public GraphSpace {
    requireCosts(minCost, maxCost);
  }

  /** Throws {@link InputException} unless these can be the ends of a range of costs. */
  public static void requireCosts(long minCost, long maxCost) {
    if (minCost < 0) {
      throw new InputException("the least cost is " + minCost + ", and must be 0 or more.");
    }
    if (maxCost < Math.max(1, minCost) || maxCost > LARGEST_COST) {
      throw new InputException(
          "the largest cost is "
              + Numbers.grouped(maxCost)
              + ", and must be from "
              + Numbers.grouped(Math.max(1, minCost))
              + " to 1e15.");
    }
  }

  public GraphSpace and(Properties more) {
    return new GraphSpace(properties.and(more), weighted, minCost, maxCost);
  }

  public GraphSpace withMaxCost(long most) {
    return new GraphSpace(properties, weighted, minCost, most);
  }

  /** The graph whose deltas all members share, if only the costs may move. */
  public Optional<VersionGraph> fixedShape() {
    return properties.all().stream()
        .filter(SameDeltas.class::isInstance)
        .map(property -> ((SameDeltas) property).model())
        .findFirst();
  }

  /** The nearest allowed cost. */
  public long clamp(long cost) {
    return Math.max(minCost, Math.min(maxCost, cost));
  }

  /** Why a graph is not a member, in words that follow "the graph"; empty if it is one. */
  public Optional<String> against(VersionGraph graph) {
    if (largestCost(graph) > maxCost) {
      return Optional.of(
          "has a cost of %s, above the limit of %s"
              .formatted(Numbers.grouped(largestCost(graph)), Numbers.grouped(maxCost)));
    }
    return !weighted && isWeighted(graph)
        ? Optional.of("has weights or read costs, which its class lacks")
        : atAnyScale().against(graph);
  }

  /** What holds of a member, whatever the largest cost is. */
  public Properties atAnyScale() {
    return Properties.of(new LeastCost(minCost)).and(properties);
  }

  /** Throws {@link InputException} if a fixed shape has more versions than a user allows. */
  public void requireWithin(int versions) {
    int fixed = fixedShape().map(VersionGraph::versions).orElse(0);
    if (fixed > versions) {
      throw new InputException(
          "the given shape has " + fixed + " versions, and the limit is " + versions + ".");
    }
  }

  public static boolean isWeighted(VersionGraph graph) {
    return graph.allVersions().stream()
        .anyMatch(each -> each.weight() != 1 || each.readCost() != 0);
  }

  /** Of the sizes, the deltas and the read costs. */
  public static long largestCost(VersionGraph graph) {
    return Factor.Letters.of(graph, 0).largestCost();
  }

  /** Such as "triangle tree graphs with costs from 1 to 1,000". */
  @Override
  public String toString() {
    return (properties.all().isEmpty() ? "graphs" : properties.toString())
        + " with costs from "
        + Numbers.grouped(minCost)
        + " to "
        + Numbers.grouped(maxCost)
        + (weighted ? ", read costs and weights up to " + HEAVIEST : "");
  }
}
