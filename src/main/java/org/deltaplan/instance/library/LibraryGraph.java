package org.deltaplan.instance.library;

import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * A graph of the library: how to make it, and how to know it.
 *
 * @param kind the group that its scores are summed up in, such as {@code sparse} or {@code trap}
 * @param recipe as {@link Recipe} reads it
 * @param repository what the recipe reads, at the commit; both are empty for a generated graph
 */
public record LibraryGraph(
    String name,
    String kind,
    long versions,
    long deltas,
    String fingerprint,
    String recipe,
    String repository,
    String commit) {
  /** Whether it comes from a repository. Any other graph needs no network. */
  public boolean real() {
    return !repository.isEmpty();
  }

  /**
   * The graph with its versions numbered from 1, so that plans and proofs hold for every copy.
   *
   * @param origin where it came from, for the message if it has the wrong fingerprint
   */
  VersionGraph accept(VersionGraph graph, String origin, String advice) {
    String found = Fingerprint.of(graph);
    if (!found.equals(fingerprint)) {
      throw new InputException(
          origin
              + " gives "
              + described(graph.versions(), graph.deltas(), found)
              + ", but "
              + name
              + " has "
              + described(versions, deltas, fingerprint)
              + ". "
              + advice);
    }
    VersionGraph.Builder numbered = VersionGraph.builder();
    for (int v = 0; v < graph.versions(); v++) {
      numbered.version(Integer.toString(v + 1), graph.size(v), graph.readCost(v), graph.weight(v));
    }
    graph
        .allDeltas()
        .forEach(
            delta -> numbered.delta(delta.from(), delta.to(), delta.storage(), delta.retrieval()));
    return numbered.build();
  }

  private static String described(long versions, long deltas, String fingerprint) {
    return Numbers.grouped(versions)
        + " versions, "
        + Numbers.grouped(deltas)
        + " deltas and the fingerprint "
        + fingerprint;
  }
}
