package org.deltaplan.lab.adversary;

import static org.deltaplan.model.Numbers.grouped;

import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.LongStream;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** Checks that a search can start from a user's graph, and stay within its class. */
public final class StartGraph {
  private StartGraph() {}

  public static boolean isWeighted(VersionGraph graph) {
    return graph.allVersions().stream()
        .anyMatch(each -> each.weight() != 1 || each.readCost() != 0);
  }

  /** Of the sizes, and of both costs of each delta. */
  static LongSummaryStatistics costs(VersionGraph graph) {
    return LongStream.concat(
            graph.allVersions().stream().mapToLong(Version::size),
            graph.allDeltas().stream()
                .flatMapToLong(delta -> LongStream.of(delta.storage(), delta.retrieval())))
        .summaryStatistics();
  }

  public static long largestCost(VersionGraph graph) {
    return graph.allVersions().stream()
        .mapToLong(Version::readCost)
        .reduce(costs(graph).getMax(), Math::max);
  }

  static MatrixGraph checked(VersionGraph graph, @Nullable Long budget, Adversary search) {
    GraphClass graphs = search.graphs();
    int most = Math.min(search.versions(), HillClimber.MAX_VERSIONS);
    if (graph.versions() > most) {
      throw refusal("has " + grouped(graph.versions()) + " versions, and may have at most " + most);
    }
    if (largestCost(graph) > graphs.maxCost()) {
      throw refusal(
          "has a cost of "
              + grouped(largestCost(graph))
              + ", above the limit of "
              + grouped(graphs.maxCost()));
    }
    if (!graphs.widenedFor(graph).equals(graphs)) {
      throw refusal(
          "has weights, read costs or costs below "
              + graphs.minCost()
              + ", which its class lacks. Use GraphClass.widenedFor");
    }
    requireRoom(graph, search);
    MatrixGraph matrix = MatrixGraph.of(graph);
    if (!graphs.hasShape(matrix)) {
      throw refusal("is not a " + graphs.shape().name().toLowerCase(Locale.ROOT));
    }
    requireAssumptions(graph, graphs);
    long least = matrix.spent(search.kind(), true);
    if (budget != null && budget < least) {
      throw refusal(
          "has no plan within the budget of " + grouped(budget) + ": it needs " + grouped(least));
    }
    return matrix;
  }

  /** No graph that the search may derive can have totals that overflow. */
  private static void requireRoom(VersionGraph graph, Adversary search) {
    long heaviest =
        graph.allVersions().stream()
            .mapToLong(Version::weight)
            .reduce(search.graphs().weighted() ? GraphMutator.HEAVIEST : 1, Math::max);
    long chains = (long) search.versions() * search.versions();
    long largest = search.graphs().maxCost();
    if (Numbers.multiply(Numbers.multiply(chains, heaviest), largest) > Network.MAX_TOTAL) {
      throw refusal(
          "could overflow in the search, with weights up to "
              + grouped(heaviest)
              + " and costs up to "
              + grouped(largest)
              + ". Use a larger unit");
    }
  }

  private static void requireAssumptions(VersionGraph graph, GraphClass graphs) {
    Assumptions holds = new Assumptions(graph);
    if (graphs.symmetric()) {
      refuse("is not symmetric", holds.againstSymmetry());
    }
    if (graphs.singleWeight()) {
      refuse(
          "has no single weight",
          graph.allDeltas().stream()
              .filter(delta -> delta.storage() != delta.retrieval())
              .findFirst()
              .map(
                  delta ->
                      "the storage and retrieval of %s -> %s differ"
                          .formatted(graph.name(delta.from()), graph.name(delta.to()))));
    }
    if (graphs.triangle()) {
      refuse(
          "breaks the triangle inequality", holds.againstTriangle().or(holds::againstSizeTriangle));
    }
  }

  private static void refuse(String fault, Optional<String> evidence) {
    if (evidence.isPresent()) {
      throw refusal(fault + ": " + evidence.get());
    }
  }

  private static InputException refusal(String fault) {
    return new InputException("the start graph " + fault + ".");
  }
}
