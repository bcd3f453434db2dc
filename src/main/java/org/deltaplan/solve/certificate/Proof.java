package org.deltaplan.solve.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * A certificate as the solver holds it, before it is written in the format of docs/proofs.md.
 *
 * @param radius for the max problems, the retrieval that the plans in question keep to
 * @param steps how the graph is made smaller first
 * @param parts sets of versions that no usable delta enters, whose bounds add up
 */
@SuppressWarnings("ArrayRecordComponent") // None is compared or changed.
public record Proof(long radius, List<Step> steps, List<Part> parts) {
  /** The radius of a proof for the sum problems. */
  public static final long SUM = -1;

  /** A proof of one leaf. */
  public static Proof of(long radius, Network net, Leaf leaf) {
    return new Proof(radius, List.of(), List.of(Part.of(net, arc -> arc, leaf)));
  }

  /** The most binary places that any of these multipliers has. It has as many decimal ones. */
  public static int binaryPlaces(Stream<Double> multipliers) {
    return multipliers.mapToInt(y -> new BigDecimal(y).scale()).max().orElse(0);
  }

  /** A multiplier with at most so many binary places, with the point moved past them. */
  public static BigInteger whole(double multiplier, int places) {
    return new BigDecimal(Math.scalb(multiplier, places)).toBigIntegerExact();
  }

  /** The same proof for a larger network, which these steps take to this one's. */
  public Proof after(List<Step> earlier, IntUnaryOperator origin) {
    Stream<Step> own =
        steps.stream()
            .map(
                step ->
                    step instanceof Drop drop ? new Drop(drop.arcs, drop.tree.in(origin)) : step);
    return new Proof(
        radius,
        Stream.concat(earlier.stream(), own).toList(),
        parts.stream().map(part -> part.in(origin)).toList());
  }

  /** A step that makes the graph smaller. */
  public sealed interface Step {
    ProofSize size();
  }

  /** Versions of the user's graph that reach one another for free. */
  public record Merge(int[] versions) implements Step {
    @Override
    public ProofSize size() {
      return ProofSize.ofNames(versions.length);
    }
  }

  /**
   * Arcs of the user's graph, in threes: one that goes, and the way round it, filled up with -1.
   */
  public record Replacements(int[] arcs) implements Step {
    @Override
    public ProofSize size() {
      return ProofSize.ofNames(7L * arcs.length / 3);
    }
  }

  /** Arcs of a part's network, and in that part a leaf for the plans that store any of them. */
  public record Drop(BitSet arcs, Part tree) implements Step {
    @Override
    public ProofSize size() {
      return ProofSize.ofNames(2L * arcs.cardinality()).plus(tree.root.leaf.size(tree.net));
    }
  }

  /**
   * A branching tree on a network. Every way down it meets a node that proves the bound.
   *
   * @param origin for each of the network's arcs, the one that it stands for
   * @param line the versions in order, if its leaves follow the rule for lines or for spines
   * @param spines what proves the bound in place of the tree, if anything does
   */
  public record Part(
      Network net,
      IntUnaryOperator origin,
      Node root,
      long bound,
      int @Nullable [] line,
      @Nullable Spines spines) {
    /** A tree of one leaf. */
    public static Part of(Network net, IntUnaryOperator origin, Leaf leaf) {
      Node root = new Node();
      root.leaf = leaf;
      return new Part(net, origin, root, leaf.bound(), null, null);
    }

    /** One use of the rule for spines, with the versions in this row. */
    public static Part of(Network net, int[] origin, long bound, int[] row, Spines spines) {
      return new Part(net, arc -> origin[arc], new Node(), bound, row, spines);
    }

    /** The same, with its arcs traced one step further back. */
    public Part in(IntUnaryOperator further) {
      return new Part(net, origin.andThen(further), root, bound, line, spines);
    }
  }

  /**
   * The numbers of the rule for spines. Places are counted from 0.
   *
   * @param sets in threes: the first place, the last, and the price
   * @param values for each place, that of its start and that of its copy
   */
  public record Spines(
      long scale,
      long width,
      long total,
      long[] prices,
      long[] sets,
      long[] values,
      ProofSize size) {}

  /** A node of a branching tree. It only ever gains, so it can be read while the search goes on. */
  public static final class Node {
    public volatile Leaf leaf = new Leaf(0, 0, 0, List.of(), List.of());
    public volatile @Nullable Split split;
  }

  /** A plan stores at most so many of these arcs, or more. */
  public record Split(BitSet arcs, int most, Node low, Node high) {}

  /**
   * The multipliers behind a bound, each exactly the binary fraction that it is.
   *
   * @param prices one for each split above, from the root down; those left out are 0
   */
  public record Leaf(
      long bound, double onRetrieval, double onStorage, List<Use> uses, List<Double> prices) {
    public Leaf withBound(long other) {
      return new Leaf(other, onRetrieval, onStorage, uses, prices);
    }

    /** What its own line takes, in a proof about this network. */
    public ProofSize lineSize(Network net) {
      double entries = uses.stream().mapToDouble(use -> use.potential.size().entries()).sum();
      return ProofSize.ofLeaf(net, uses.size() + prices.size(), entries, onRetrieval > 0);
    }

    /** What it takes together with its potentials. */
    public ProofSize size(Network net) {
      return uses.stream().map(use -> use.potential.size()).reduce(lineSize(net), ProofSize::plus);
    }
  }

  /** A potential's inequality, times a multiplier. */
  public record Use(Potential potential, double multiplier) {}

  /** A height for each version. */
  public interface Potential {
    /** What a proof must say of it. The lister is for the network that it is about. */
    Listing listing(Lister lister);

    /** About what it takes, which is known without the listing. */
    ProofSize size();

    /** The binary places of its heights. */
    default int places() {
      return 0;
    }
  }
}
