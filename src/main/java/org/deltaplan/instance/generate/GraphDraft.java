package org.deltaplan.instance.generate;

import java.util.List;
import java.util.Random;
import org.deltaplan.model.VersionGraph;

/** A graph in the making: a shape names the edges, and this draws their costs. */
final class GraphDraft {
  static final List<String> PARAMETERS =
      List.of("versions", "max-size", "max-delta", "costs", "one-way");
  private static final long LARGEST_COST = 1_000_000_000_000_000L;

  final FamilyParameters settings;
  final Random random;
  final int versions;
  private final VersionGraph.Builder graph = VersionGraph.builder();
  private final long maxDelta;
  private final String costs;
  private final double oneWay;

  GraphDraft(FamilyParameters settings, Random random) {
    this.settings = settings;
    this.random = random;
    versions = settings.versions();
    maxDelta = settings.whole("max-delta", 1_000, 1, LARGEST_COST);
    costs = settings.choice("costs", "independent", "single", "symmetric", "opposed");
    oneWay = settings.share("one-way", 0);
    long maxSize = settings.whole("max-size", 10_000, 1, LARGEST_COST);
    for (int v = 1; v <= versions; v++) {
      graph.version(Integer.toString(v), maxSize / 2 + upTo(maxSize - maxSize / 2));
    }
  }

  /** Joins two versions. A one-way edge leads from the older to the newer. */
  void edge(int older, int newer) {
    long storage = upTo(maxDelta);
    long retrieval = retrievalAt(storage);
    graph.delta(older, newer, storage, retrieval);
    if (random.nextDouble() >= oneWay) {
      if (costs.equals("independent") || costs.equals("single")) {
        storage = upTo(maxDelta);
        retrieval = retrievalAt(storage);
      }
      graph.delta(newer, older, storage, retrieval);
    }
  }

  VersionGraph graph() {
    return graph.build();
  }

  private long retrievalAt(long storage) {
    return switch (costs) {
      case "independent" -> upTo(maxDelta);
      // Up to 2% of noise, or all plans with as many deltas would have one sum of the two costs.
      case "opposed" -> Math.min(maxDelta, maxDelta - storage + upTo(maxDelta / 50));
      default -> storage;
    };
  }

  private long upTo(long most) {
    return 1 + (long) (random.nextDouble() * (double) most);
  }
}
