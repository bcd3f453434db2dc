package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;

/** Random small changes to a graph or a proof, many of which leave the proof well formed. */
final class Damage {
  private Damage() {}

  private static long changed(long cost, Random random) {
    return switch (random.nextInt(16)) {
      case 0 -> 0;
      case 1 -> Math.max(0, cost - 1);
      case 2 -> random.nextLong(2 * cost + 2);
      default -> cost;
    };
  }

  static VersionGraph graph(VersionGraph graph, Random random) {
    VersionGraph.Builder other = VersionGraph.builder();
    for (int v = 0; v < graph.versions(); v++) {
      other.version(
          graph.name(v),
          changed(graph.size(v), random),
          changed(graph.readCost(v), random),
          changed(graph.weight(v), random));
    }
    for (int u = 0; u < graph.versions(); u++) {
      for (int v = 0; v < graph.versions(); v++) {
        Optional<Delta> delta = graph.delta(u, v);
        if (delta.isPresent() && random.nextInt(20) > 0) {
          other.delta(
              u,
              v,
              changed(delta.get().storage(), random),
              changed(delta.get().retrieval(), random));
        } else if (u != v && random.nextInt(20) == 0) {
          other.delta(u, v, random.nextInt(3), random.nextInt(3));
        }
      }
    }
    return other.build();
  }

  private static String presolveStep(Random random) {
    String u = " " + random.nextInt(5);
    String v = " " + (1 + random.nextInt(4));
    String w = " " + (1 + random.nextInt(4));
    return switch (random.nextInt(4)) {
      case 0 -> "merge" + v + w;
      case 1 -> "replace" + u + v + " 0" + v;
      case 2 -> "replace" + u + v + u + w + w + v;
      default -> "drop" + u + v + "\nleaf 0 1 s1 " + random.nextLong(1L << random.nextInt(34));
    };
  }

  /** A graph, and for one in five a path, whose proofs for the sums follow the rule for lines. */
  static VersionGraph sample(Random random, int versions) {
    return random.nextInt(5) == 0
        ? Samples.path(random, versions)
        : Samples.graph(random, versions, 3);
  }

  static String proof(String proof, Random random) {
    List<String> lines = new ArrayList<>(proof.lines().toList());
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = 1 + random.nextInt(lines.size() - 2);
      List<String> words = new ArrayList<>(List.of(lines.get(at).split(" ", -1)));
      int word = random.nextInt(words.size());
      switch (random.nextInt(15)) {
        case 0 -> lines.add(at, lines.get(1 + random.nextInt(lines.size() - 1)));
        case 1 -> Collections.swap(lines, at, 1 + random.nextInt(lines.size() - 1));
        case 2 -> lines.set(at, "");
        case 3 ->
            lines.set(
                at,
                lines.get(at)
                    + " "
                    + String.join(" ", words.subList(Math.max(0, words.size() - 2), words.size())));
        case 4 ->
            lines.add(
                at,
                "split "
                    + random.nextInt(2)
                    + " "
                    + random.nextInt(4)
                    + " "
                    + (1 + random.nextInt(4))
                    + "\nleaf 0 1 s1 "
                    + random.nextInt(1000));
        case 5 -> lines.set(at, String.join(" ", words.subList(0, word + 1)));
        case 6 -> lines.add(Math.min(at, 2 + random.nextInt(3)), presolveStep(random));
        case 7 ->
            lines.set(
                at,
                lines.get(at).startsWith("leaf")
                    ? lines.get(at).replace("leaf", "line")
                    : lines.get(at).replace("line", "leaf"));
        default -> {
          if (words.get(word).matches("\\d+")) {
            BigInteger number = new BigInteger(words.get(word));
            BigInteger[] others = {
              BigInteger.valueOf(random.nextInt(6)),
              number.add(BigInteger.valueOf(random.nextInt(5) - 2)),
              number.shiftLeft(random.nextInt(7) - 3),
              number.shiftLeft(random.nextInt(70)),
              BigInteger.valueOf(Long.MAX_VALUE >> random.nextInt(3))
            };
            words.set(word, others[random.nextInt(others.length)].toString());
            lines.set(at, String.join(" ", words));
          }
        }
      }
    }
    return String.join("\n", lines);
  }
}
