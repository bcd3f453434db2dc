package org.deltaplan.graph.property;

import java.util.Optional;
import java.util.function.Predicate;
import org.deltaplan.model.VersionGraph;

/** A user's test of membership. It is called on one thread at a time. */
public record OwnTest(Predicate<VersionGraph> test) implements Property {
  @Override
  public synchronized Optional<String> against(VersionGraph graph) {
    return test.test(graph) ? Optional.empty() : Optional.of("fails your test of membership");
  }

  @Override
  public boolean ignoresCosts() {
    return false;
  }

  @Override
  public String toString() {
    return "user-defined";
  }
}
