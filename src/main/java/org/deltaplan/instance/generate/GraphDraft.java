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
    costs = settings.choice("costs", "independent", "single", "symmetric");
    oneWay = settings.share("one-way", 0);
    long maxSize = settings.whole("max-size", 10_000, 1, LARGEST_COST);
    for (int v = 1; v <= versions; v++) {
      graph.version(Integer.toString(v), maxSize / 2 + upTo(maxSize - maxSize / 2));
    }
  }

  /** Joins two versions. A one-way edge leads from the older to the newer. */
  void edge(int older, int newer) {
    long forward = upTo(maxDelta);
    delta(older, newer, forward);
    if (random.nextDouble() >= oneWay) {
      delta(newer, older, costs.equals("symmetric") ? forward : upTo(maxDelta));
    }
  }

  VersionGraph graph() {
    return graph.build();
  }

  private void delta(int from, int to, long storage) {
    graph.delta(from, to, storage, costs.equals("independent") ? upTo(maxDelta) : storage);
  }

  private long upTo(long most) {
    return 1 + (long) (random.nextDouble() * (double) most);
  }
}
