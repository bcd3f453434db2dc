package org.deltaplan.graph.property;

import java.util.Optional;
import org.deltaplan.model.VersionGraph;

/** The versions and deltas of one graph, in its order, with any costs. */
public record SameDeltas(VersionGraph model) implements Property {
  @Override
  public Optional<String> against(VersionGraph graph) {
    return graph.versions() == model.versions()
            && graph.deltas() == model.deltas()
            && graph.allDeltas().stream()
                .allMatch(delta -> model.arc(delta.from(), delta.to()) >= 0)
        ? Optional.empty()
        : Optional.of("does not have the versions and deltas of the given shape");
  }

  @Override
  public String toString() {
    return "given-shape";
  }
}
