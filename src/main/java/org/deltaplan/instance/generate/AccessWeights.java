package org.deltaplan.instance.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;

/**
 * Says how often each version of a generated graph is read. Under Zipf's law with exponent s, the
 * version of rank k has 1 / k^s of the largest weight, rounded and at least 1.
 */
final class AccessWeights {
  static final List<String> PARAMETERS = List.of("weights", "max-weight", "zipf-exponent");

  private static final long LARGEST_WEIGHT = 1_000_000_000_000L;
  private static final long LARGEST_EXPONENT = 10;

  private final String law;
  private final long most;
  private final double exponent;

  AccessWeights(FamilyParameters settings) {
    law = settings.choice("weights", "equal", "uniform", "zipf", "recent");
    most = settings.whole("max-weight", 1_000, 1, LARGEST_WEIGHT);
    exponent = settings.real("zipf-exponent", 1, LARGEST_EXPONENT);
    if (law.equals("equal")) {
      settings.refuse("max-weight", "weights uniform, zipf or recent");
    }
    if (law.equals("equal") || law.equals("uniform")) {
      settings.refuse("zipf-exponent", "weights zipf or recent");
    }
  }

  /** The same graph with weights. They are drawn last, so they change none of a seed's costs. */
  VersionGraph drawnFor(VersionGraph graph, Random random) {
    if (law.equals("equal")) {
      return graph;
    }
    int n = graph.versions();
    List<Integer> ranks = new ArrayList<>(IntStream.range(0, n).mapToObj(v -> n - v).toList());
    if (law.equals("zipf")) {
      Collections.shuffle(ranks, random);
    }
    VersionGraph.Builder weighted = VersionGraph.builder();
    for (int v = 0; v < n; v++) {
      long weight =
          law.equals("uniform")
              ? 1 + (long) (random.nextDouble() * (double) most)
              : Math.max(1, Math.round(most / StrictMath.pow(ranks.get(v), exponent)));
      weighted.version(graph.name(v), graph.size(v), graph.readCost(v), weight);
    }
    for (Delta delta : graph.allDeltas()) {
      weighted.delta(delta.from(), delta.to(), delta.storage(), delta.retrieval());
    }
    return weighted.build();
  }
}
