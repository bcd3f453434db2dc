package org.deltaplan.io.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/** Writes a solver's certificate in the format of docs/proofs.md: format 1 wherever that serves. */
public final class ProofWriter {
  private final StringBuilder out = new StringBuilder();
  private final Network graph;
  private final long radius;

  /** The scale of time is 2 to the power of this. */
  private final int places;

  private ProofWriter(Network graph, long radius, int places) {
    this.graph = graph;
    this.radius = radius;
    this.places = places;
  }

  /** The proof is about this network. Each limit that makes its bound weaker is told. */
  public static String text(Network graph, Proof proof, Consumer<ProofSize.Limit> reached) {
    List<ProofTrimming> tops = ProofTrimming.of(proof, reached);
    Stream<Proof.Potential> ofDrops =
        proof.steps().stream()
            .flatMap(
                step ->
                    step instanceof Proof.Drop drop
                        ? drop.tree().root().leaf.uses().stream()
                        : Stream.empty())
            .map(Proof.Use::potential);
    int places =
        Stream.concat(ofDrops, tops.stream().flatMap(top -> top.potentials.stream()))
            .mapToInt(Proof.Potential::places)
            .max()
            .orElse(0);
    return new ProofWriter(graph, proof.radius(), places).write(proof.steps(), tops);
  }

  private String write(List<Proof.Step> steps, List<ProofTrimming> tops) {
    boolean second =
        places > 0 || !steps.isEmpty() || tops.stream().anyMatch(top -> top.part.line() != null);
    out.append("deltaplan-proof ").append(second ? 2 : 1).append('\n');
    out.append(radius != Proof.SUM ? "max " + radius : second ? "sum " + (1L << places) : "sum");
    out.append('\n');
    steps.forEach(this::write);
    int all = versionsAfter(steps);
    for (ProofTrimming top : tops) {
      Tree tree = new Tree(top.part);
      out.append("part");
      int[] line = top.part.line();
      if (line != null) {
        Arrays.stream(line).forEach(tree::name);
      } else if (top.part.net().versions() < all) {
        IntStream.range(0, top.part.net().versions()).forEach(tree::name);
      }
      out.append('\n');
      top.lines.forEach(tree::write);
      Optional.ofNullable(top.part.spines()).ifPresent(this::write);
    }
    return out.append("end\n").toString();
  }

  private int versionsAfter(List<Proof.Step> steps) {
    return graph.versions()
        - steps.stream()
            .mapToInt(step -> step instanceof Proof.Merge merge ? merge.versions().length - 1 : 0)
            .sum();
  }

  private void write(Proof.Step step) {
    if (step instanceof Proof.Merge merge) {
      out.append("merge");
      Arrays.stream(merge.versions()).forEach(v -> out.append(' ').append(v + 1));
      out.append('\n');
    } else if (step instanceof Proof.Replacements all) {
      for (int i = 0; i < all.arcs().length; i += 3) {
        out.append("replace");
        Arrays.stream(all.arcs(), i, i + 3).filter(arc -> arc >= 0).forEach(this::nameArc);
        out.append('\n');
      }
    } else if (step instanceof Proof.Drop drop) {
      Tree tree = new Tree(drop.tree());
      tree.write("drop", drop.arcs());
      tree.write(drop.tree().root().leaf);
    }
  }

  private void write(Proof.Spines spines) {
    out.append("spines " + spines.scale() + " " + spines.width() + " " + spines.total());
    Arrays.stream(spines.prices()).forEach(price -> out.append(' ').append(price));
    out.append("\nsets");
    for (int i = 0; i < spines.sets().length; i++) {
      out.append(' ').append(spines.sets()[i] + (i % 3 < 2 ? 1 : 0));
    }
    out.append("\nvalues");
    Arrays.stream(spines.values()).forEach(value -> out.append(' ').append(value));
    out.append('\n');
  }

  private void nameArc(int arc) {
    out.append(' ').append(graph.materialises(arc) ? 0 : graph.tail(arc) + 1);
    out.append(' ').append(graph.head(arc) + 1);
  }

  /** Writes one tree, and each of its potentials before the first leaf that uses it. */
  private final class Tree {
    private final Proof.Part part;
    private final Map<Proof.Potential, Integer> numbers = new HashMap<>();
    private @Nullable Lister lister;

    Tree(Proof.Part part) {
      this.part = part;
    }

    void write(ProofTrimming.Line line) {
      Proof.Split split = line.split();
      if (split == null) {
        write(line.leaf());
      } else {
        write("split " + split.most(), split.arcs());
      }
    }

    void write(String start, BitSet arcs) {
      out.append(start);
      arcs.stream().map(part.origin()).forEach(ProofWriter.this::nameArc);
      out.append('\n');
    }

    /**
     * The multipliers are binary fractions, so one power of 2 makes them all whole. Those that are
     * not on time grow with its scale.
     */
    void write(Proof.Leaf leaf) {
      Map<String, Double> terms = new LinkedHashMap<>();
      for (Proof.Use use : leaf.uses()) {
        int number = numbers.computeIfAbsent(use.potential(), this::define);
        terms.merge("p" + number, use.multiplier(), Double::sum);
      }
      for (int depth = 0; depth < leaf.prices().size(); depth++) {
        terms.put("s" + (depth + 1), Math.scalb(leaf.prices().get(depth), places));
      }
      terms.values().removeIf(multiplier -> multiplier == 0);
      double onStorage = Math.scalb(leaf.onStorage(), places);
      int shift =
          Proof.binaryPlaces(
              Stream.concat(Stream.of(leaf.onRetrieval(), onStorage), terms.values().stream()));
      Function<Double, BigInteger> whole = multiplier -> Proof.whole(multiplier, shift);
      // Where time counts for nothing, the rule for leaves gives at least as much as that for
      // lines.
      boolean line = part.line() != null && leaf.onRetrieval() > 0 && leaf.uses().isEmpty();
      out.append(line ? "line " : "leaf ").append(whole.apply(leaf.onRetrieval()));
      out.append(' ').append(whole.apply(onStorage));
      terms.forEach(
          (name, multiplier) ->
              out.append(' ').append(name).append(' ').append(whole.apply(multiplier)));
      out.append('\n');
    }

    private int define(Proof.Potential potential) {
      Listing listing = potential instanceof Listing made ? made : potential.listing(lister());
      out.append("potential");
      long scale = 1L << (places - listing.places());
      for (int i = 0; i < listing.versions().length; i++) {
        name(listing.versions()[i]);
        out.append(' ').append(Numbers.multiply(scale, listing.heights()[i]));
      }
      if (radius == Proof.SUM && listing.members().length > 0) {
        out.append(" for");
        Arrays.stream(listing.members()).forEach(this::name);
      }
      out.append('\n');
      return numbers.size() + 1;
    }

    private Lister lister() {
      if (lister == null) {
        Network net = part.net();
        Network usable = radius == Proof.SUM ? net : Subnetwork.within(net, radius).network();
        lister = new Lister(usable, ShortestPaths.fromRoot(net));
      }
      return lister;
    }

    /** Any of the twins that a version stands for names it. */
    void name(int version) {
      int arc = part.origin().applyAsInt(part.net().inArc(version, 0));
      out.append(' ').append(graph.head(arc) + 1);
    }
  }
}
