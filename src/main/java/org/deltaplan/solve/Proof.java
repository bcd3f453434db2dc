package org.deltaplan.solve;

import java.util.BitSet;
import java.util.List;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * A certificate as the solver holds it, before it is written in the format of docs/proofs.md.
 *
 * @param radius for the max problems, the retrieval that the plans in question keep to
 * @param parts sets of versions that no usable delta enters, whose bounds add up
 */
public record Proof(long radius, List<Part> parts) {
  /** The radius of a proof for the sum problems. */
  public static final long SUM = -1;

  /** The most potentials times versions in a tree, which bounds the file and the checker's time. */
  public static final long MOST_HEIGHTS = 20_000_000;

  /** Writing a potential may visit every arc. So many visits take some seconds. */
  public static final double MOST_CHECKED = 5e8;

  /** A proof with one tree for the whole network. */
  public static Proof of(long radius, Network net, Node root, long bound) {
    return new Proof(radius, List.of(new Part(net, null, root, bound)));
  }

  /** A proof of one leaf. */
  public static Proof of(long radius, Network net, Leaf leaf) {
    Node root = new Node();
    root.leaf = leaf;
    return of(radius, net, root, leaf.bound());
  }

  /**
   * A branching tree on a network. Every way down it meets a node that proves the bound.
   *
   * @param versions the graph's numbers for the network's versions; null if they are the same
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Part(Network net, int @Nullable [] versions, Node root, long bound) {}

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
  }

  /** A potential's inequality, times a multiplier. */
  public record Use(Potential potential, double multiplier) {}

  /** A height for each version. */
  public interface Potential {
    /** By version, with 0 for the root at the end. */
    long[] heights();

    /** For the sum problems, the versions whose retrieval it bounds. */
    default int[] members() {
      return new int[0];
    }
  }
}
