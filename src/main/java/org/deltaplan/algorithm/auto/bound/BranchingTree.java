package org.deltaplan.algorithm.auto.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a branch and bound, which several threads may work on. Every plan is in a node that
 * is open, in some thread's hands, or done with, so the least of their bounds is the search's.
 *
 * @param <S> the state of a relaxation, which work on a node starts from
 */
public final class BranchingTree<S> {
  /** The plans within some limits on counts. */
  public static final class Node<S> {
    Proof.Node proof = new Proof.Node();
    public final @Nullable ArcCount counts;
    public volatile long bound;

    /** The relaxation's objective, which orders nodes of equal bound. */
    public double estimate;

    RefinementPolicy policy = RefinementPolicy.FRESH;

    /** Its parent's bound. */
    public final long inherited;

    /** Makes the relaxation that work on it starts from. */
    public Supplier<S> start;

    /** Its part of the memory that this takes. */
    private long footprint;

    private Node(Supplier<S> start) {
      counts = null;
      inherited = 0;
      this.start = start;
    }

    private Node(Node<S> parent, ArcCount counts, double estimate) {
      this.counts = counts;
      this.estimate = estimate;
      bound = parent.bound;
      inherited = parent.bound;
      start = parent.start;
      footprint = parent.footprint / 2;
      policy = parent.policy;
    }
  }

  /**
   * A node that is this share of the gap above the least bound waits. Sooner wastes less on nodes
   * that do not matter yet, and changes nodes more often.
   */
  private static final double AHEAD = 0.5;

  /**
   * The share of the heap that the open nodes' relaxations may take. Beyond it, nodes start from an
   * ancestor and take more rounds.
   */
  private static final double MEMORY = 0.2;

  /**
   * The most of a proof that drops may take. They make the nodes quicker, and leave room for fewer.
   */
  private static final double DROPS_SHARE = 0.25;

  public final Search search;
  private final Node<S> root;
  private final long radius;
  private final int @Nullable [] line;
  private final PriorityQueue<Node<S>> open =
      new PriorityQueue<>(
          Comparator.<Node<S>>comparingLong(node -> node.bound)
              .thenComparingDouble(node -> node.estimate));
  private final List<Node<S>> inHand = new ArrayList<>();

  /** The arcs that were dropped at the root, if a proof is wanted, and what that takes of it. */
  private List<Proof.Step> drops = List.of();

  private ProofSize dropsSize = ProofSize.NOTHING;

  /** What the leaves take, where each brings its own potentials. */
  private ProofSize leavesSize = ProofSize.NOTHING;

  private long settled = Long.MAX_VALUE;
  private volatile long least;

  /** The search is of MSR, BSR or BMR. */
  public BranchingTree(Search search, Supplier<S> relaxation) {
    this(search, relaxation, null);
  }

  /** With the versions in the order of a line, all its leaves follow the rule for lines. */
  public BranchingTree(Search search, Supplier<S> relaxation, int @Nullable [] line) {
    this.line = line;
    this.search = search;
    root = new Node<>(relaxation);
    Problem problem = search.problem();
    radius =
        problem.kind().sumsRetrieval() ? Proof.SUM : Math.min(problem.budget(), Network.MAX_TOTAL);
    open.add(root);
  }

  /** The least bound of its nodes. Another method may have found a better one. */
  public long bound() {
    return least;
  }

  /** Hands out the open node of least bound, if there is one. */
  public synchronized Optional<Node<S>> take() {
    while (!open.isEmpty() && open.element().bound > search.ceiling()) {
      settled = Math.min(settled, open.remove().bound);
    }
    Optional<Node<S>> next = Optional.ofNullable(open.poll());
    next.ifPresent(inHand::add);
    report();
    return next;
  }

  public synchronized boolean isDone() {
    return open.isEmpty() && inHand.isEmpty();
  }

  /** Whether a thread without a node would find one, or find that none is left. */
  public synchronized boolean hasNews() {
    return !open.isEmpty() || inHand.isEmpty();
  }

  /** The threads for one node: its own, and those that have none to work on. */
  public synchronized int threadsForOne() {
    return Math.max(1, search.limits().threads() / (inHand.size() + open.size()));
  }

  /**
   * Lets further work on a node, or below it, start from this state, which must not change any
   * more. Once memory is short it starts from an earlier one.
   */
  public synchronized void remember(Node<S> node, Supplier<S> fork, long footprint) {
    long held = footprint;
    for (Node<S> other : open) {
      held += other.footprint;
    }
    if (open.isEmpty() || held < MEMORY * Runtime.getRuntime().maxMemory()) {
      node.start = fork;
      node.footprint = footprint;
    }
  }

  /** The least bound of the open nodes, or {@code Long.MAX_VALUE}. */
  public synchronized long leastOpen() {
    return open.isEmpty() ? Long.MAX_VALUE : open.element().bound;
  }

  /** Whether a node is so far above the least open one that it should wait. */
  public synchronized boolean isAhead(Node<S> node) {
    long least = leastOpen();
    return node.bound > least && node.bound - least > AHEAD * (search.ceiling() - least);
  }

  public synchronized void raise(Node<S> node, Proof.Leaf leaf) {
    if (leaf.bound() > node.bound
        && (!search.certifying()
            || search.hasRoomFor(dropsSize.plus(leaf.size(search.network()))))) {
      node.bound = leaf.bound();
      if (search.certifying()) {
        node.proof.leaf = leaf;
      }
      report();
    }
  }

  /**
   * Takes arcs out at the root of a sum problem, before any split, if the proof has room for that.
   * All later bounds are about the arcs that are left.
   */
  public synchronized boolean drop(Proof.Drop drop) {
    ProofSize size = dropsSize.plus(drop.size());
    if (size.share() > DROPS_SHARE) {
      return false;
    }
    dropsSize = size;
    drops = Stream.concat(drops.stream(), Stream.of(drop)).toList();
    root.proof = new Proof.Node();
    return true;
  }

  /** Counts one more leaf of this size, and says whether the proof still has room for them all. */
  public synchronized boolean hasRoomForAnother(ProofSize leaf) {
    leavesSize = leavesSize.plus(leaf);
    return search.hasRoomFor(dropsSize.plus(leavesSize).plus(leaf));
  }

  public synchronized void putBack(Node<S> node) {
    inHand.remove(node);
    open.add(node);
  }

  public synchronized void settle(Node<S> node) {
    inHand.remove(node);
    settled = Math.min(settled, node.bound);
    report();
  }

  /** Replaces a node by its children. */
  public synchronized void split(Node<S> node, Choice choice) {
    BitSet arcs = choice.split().arcs();
    int most = choice.split().floor();
    Node<S> low = new Node<>(node, new ArcCount(arcs, most, false, node.counts), choice.low());
    Node<S> high = new Node<>(node, new ArcCount(arcs, most + 1, true, node.counts), choice.high());
    if (search.certifying()) {
      node.proof.split = new Proof.Split(arcs, most, low.proof, high.proof);
    }
    open.add(low);
    open.add(high);
    inHand.remove(node);
  }

  private void report() {
    long bound = Math.min(settled, leastOpen());
    for (Node<S> node : inHand) {
      bound = Math.min(bound, node.bound);
    }
    least = bound;
    Proof.Part tree = new Proof.Part(search.network(), arc -> arc, root.proof, bound, line, null);
    search.prove(bound, new Proof(radius, drops, List.of(tree)));
  }
}
