package org.deltaplan.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Proof;
import org.deltaplan.verify.proof.ProofChecker;

/**
 * Writes a solver's certificate in the format of docs/proofs.md, with no more than its bound needs.
 */
final class ProofWriter {
  /** About the most characters in a part's leaves; past that, a weaker bound is written. */
  private static final long MOST_CHARACTERS = 50_000_000;

  private static final int CHARACTERS_PER_USE = 22;

  private final StringBuilder out;
  private final Proof.Part part;
  private final Heights heights;
  private final Map<Proof.Potential, Integer> numbers = new HashMap<>();
  private final Map<Proof.Potential, Long> entries = new HashMap<>();

  private ProofWriter(StringBuilder out, Proof.Part part, long radius) {
    this.out = out;
    this.part = part;
    heights =
        new Heights(
            radius == Proof.SUM ? part.net() : Subnetwork.within(part.net(), radius).network(),
            ShortestPaths.fromRoot(part.net()));
  }

  static String text(Proof proof) {
    StringBuilder out = new StringBuilder("deltaplan-proof 1\n");
    out.append(proof.radius() == Proof.SUM ? "sum" : "max " + proof.radius()).append('\n');
    for (Proof.Part part : proof.parts()) {
      new ProofWriter(out, part, proof.radius()).writePart();
    }
    return out.append("end\n").toString();
  }

  private void writePart() {
    out.append("part");
    int[] versions = part.versions();
    for (int i = 0; versions != null && i < versions.length; i++) {
      out.append(' ').append(versions[i] + 1);
    }
    out.append('\n');
    long low = Math.min(part.root().leaf.bound(), part.bound());
    long high = part.bound();
    for (long middle = high; low < high; middle = high - (high - low) / 2) {
      if (fits(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    write(part.root(), low);
  }

  /** Whether the tree proves this bound within the limits on size and depth. */
  private boolean fits(long bound) {
    Set<Proof.Potential> used = new HashSet<>();
    return characters(part.root(), bound, 0, used) <= MOST_CHARACTERS
        && (long) used.size() * part.net().versions() <= Proof.MOST_HEIGHTS
        && fitsTheChecker(used);
  }

  private boolean fitsTheChecker(Set<Proof.Potential> used) {
    long mostInOne = 10L + part.net().arcs() + part.net().versions();
    return used.size() * mostInOne <= ProofChecker.MOST_ENTRIES
        || used.stream().mapToLong(this::entries).sum() <= ProofChecker.MOST_ENTRIES;
  }

  private long entries(Proof.Potential potential) {
    return entries.computeIfAbsent(
        potential, p -> 10 + heights.climbing(p.heights()) + p.members().length);
  }

  private static long characters(
      Proof.Node node, long bound, int depth, Set<Proof.Potential> used) {
    Proof.Leaf leaf = node.leaf;
    Proof.Split split = node.split;
    if (leaf.bound() >= bound) {
      leaf.uses().forEach(use -> used.add(use.potential()));
      return CHARACTERS_PER_USE * (leaf.uses().size() + depth + 1L);
    }
    return split == null || depth == ProofChecker.MOST_DEPTH
        ? MOST_CHARACTERS + 1
        : 10L * split.arcs().cardinality()
            + characters(split.low(), bound, depth + 1, used)
            + characters(split.high(), bound, depth + 1, used);
  }

  private void write(Proof.Node node, long bound) {
    Proof.Leaf leaf = node.leaf;
    Proof.Split split = node.split;
    if (leaf.bound() >= bound || split == null) {
      write(leaf);
      return;
    }
    Network net = part.net();
    out.append("split ").append(split.most());
    split.arcs().stream()
        .forEach(
            arc ->
                out.append(' ')
                    .append(name(net.tail(arc)))
                    .append(' ')
                    .append(name(net.head(arc))));
    out.append('\n');
    write(split.low(), bound);
    write(split.high(), bound);
  }

  /** The multipliers are binary fractions, so one power of 2 makes them all whole. */
  private void write(Proof.Leaf leaf) {
    Map<String, Double> terms = new LinkedHashMap<>();
    for (Proof.Use use : leaf.uses()) {
      terms.merge(
          "p" + numbers.computeIfAbsent(use.potential(), this::define),
          use.multiplier(),
          Double::sum);
    }
    for (int depth = 0; depth < leaf.prices().size(); depth++) {
      terms.put("s" + (depth + 1), leaf.prices().get(depth));
    }
    terms.values().removeIf(multiplier -> multiplier == 0);
    // A binary fraction has as many decimal places as binary ones.
    int places =
        Stream.concat(Stream.of(leaf.onRetrieval(), leaf.onStorage()), terms.values().stream())
            .mapToInt(multiplier -> new BigDecimal(multiplier).scale())
            .max()
            .orElse(0);
    Function<Double, BigInteger> whole =
        multiplier -> new BigDecimal(Math.scalb(multiplier, places)).toBigIntegerExact();
    out.append("leaf ")
        .append(whole.apply(leaf.onRetrieval()))
        .append(' ')
        .append(whole.apply(leaf.onStorage()));
    terms.forEach(
        (name, multiplier) ->
            out.append(' ').append(name).append(' ').append(whole.apply(multiplier)));
    out.append('\n');
  }

  private int define(Proof.Potential potential) {
    out.append("potential");
    long[] height = potential.heights();
    for (int v : heights.toList(height)) {
      out.append(' ').append(name(v)).append(' ').append(height[v]);
    }
    int[] members = potential.members();
    for (int i = 0; i < members.length; i++) {
      out.append(i == 0 ? " for " : " ").append(name(members[i]));
    }
    out.append('\n');
    return numbers.size() + 1;
  }

  private int name(int node) {
    int[] versions = part.versions();
    return node == part.net().root() ? 0 : versions == null ? node + 1 : versions[node] + 1;
  }
}
