package org.deltaplan.instance.library;

import org.deltaplan.io.text.Digest;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;

/**
 * A hash of a graph's costs, with the versions known by their places and not by their names. It is
 * the start of the SHA-256 of these lines: {@code size read weight} for each version in order, and
 * then {@code from to storage retrieval} for each delta, sorted by {@code to} and then {@code
 * from}, with versions counted from 1. Released tables hold it, so it can never change.
 */
public final class Fingerprint {
  private static final int DIGITS = 32;

  private Fingerprint() {}

  public static String of(VersionGraph graph) {
    StringBuilder text = new StringBuilder();
    for (Version version : graph.allVersions()) {
      text.append(version.size() + " " + version.readCost() + " " + version.weight() + "\n");
    }
    for (Delta delta : graph.allDeltas()) {
      text.append((delta.from() + 1) + " " + (delta.to() + 1) + " ");
      text.append(delta.storage() + " " + delta.retrieval() + "\n");
    }
    return Digest.of(text.toString()).substring(0, DIGITS);
  }
}
