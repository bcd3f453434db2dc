package org.deltaplan.graph.property;

import java.util.Optional;
import org.deltaplan.model.VersionGraph;

/** Something that a graph has or lacks. Its {@code toString} is its name in a guarantee. */
public interface Property {
  /** Why a graph lacks it, in words that follow "the graph"; empty if the graph has it. */
  Optional<String> against(VersionGraph graph);

  /** Whether it depends only on which deltas there are, and not on their costs. */
  default boolean ignoresCosts() {
    return true;
  }

  /** False only if no further deltas can give the graph this property. */
  default boolean mayHoldWithMoreDeltas(VersionGraph graph) {
    return true;
  }
}
