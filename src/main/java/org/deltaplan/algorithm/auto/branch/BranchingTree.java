package org.deltaplan.algorithm.auto.branch;

import java.util.ArrayList;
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
 */
public final class BranchingTree {
  /** The plans within some limits on counts. */
  static final class Node {
    Proof.Node proof = new Proof.Node();
    final @Nullable ArcCount counts;
    volatile long bound;

    /** The relaxation's objective, which orders nodes of equal bound. */
    double estimate;

    RefinementPolicy policy = RefinementPolicy.FRESH;

    /** Its parent's bound. */
    final long inherited;

    /** Makes the relaxation that work on it starts from. */
    Supplier<Relaxation> start;

    /** Its part of the memory that this takes. */
    private long footprint;

    private Node(Supplier<Relaxation> start) {
      counts = null;
      inherited = 0;
      this.start = start;
    }

    private Node(Node parent, ArcCount counts, double estimate) {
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
  private final Node root;
  private final long radius;
  private final int @Nullable [] line;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.<Node>comparingLong(node -> node.bound)
              .thenComparingDouble(node -> node.estimate));
  private final List<Node> inHand = new ArrayList<>();

  /** The arcs that were dropped at the root, if a proof is wanted, and what that takes of it. */
  private List<Proof.Step> drops = List.of();

  private ProofSize dropsSize = ProofSize.NOTHING;

  /** What the splits and the leaves take, but for the potentials that leaves share. */
  private ProofSize leavesSize = ProofSize.NOTHING;

  private long settled = Long.MAX_VALUE;
  private volatile long least;

  /** The search is of MSR, BSR or BMR. */
  public BranchingTree(Search search, Supplier<Relaxation> relaxation) {
    this(search, relaxation, null);
  }

  /** With the versions in the order of a line, its leaves may follow the rule for lines. */
  public BranchingTree(Search search, Supplier<Relaxation> relaxation, int @Nullable [] line) {
    this.line = line;
    this.search = search;
    root = new Node(relaxation);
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
  synchronized Optional<Node> take() {
    while (!open.isEmpty() && !isOpen(open.element())) {
      settled = Math.min(settled, open.remove().bound);
    }
    Optional<Node> next = Optional.ofNullable(open.poll());
    next.ifPresent(inHand::add);
    report();
    return next;
  }

  /**
   * Whether work on a node could raise the tree's bound, which no settled node lets pass its own.
   */
  synchronized boolean isOpen(Node node) {
    return node.bound <= search.ceiling() && node.bound < settled;
  }

  synchronized boolean isDone() {
    return open.isEmpty() && inHand.isEmpty();
  }

  /** Whether a thread without a node would find one, or find that none is left. */
  synchronized boolean hasNews() {
    return !open.isEmpty() || inHand.isEmpty();
  }

  /** The threads for one node: its own, and those that have none to work on. */
  synchronized int threadsForOne() {
    return Math.max(1, search.limits().threads() / (inHand.size() + open.size()));
  }

  /**
   * Lets further work on a node, or below it, start from this state, which must not change any
   * more. Once memory is short it starts from an earlier one.
   */
  synchronized void remember(Node node, Relaxation state) {
    long footprint = state.footprint();
    long held = footprint;
    for (Node other : open) {
      held += other.footprint;
    }
    if (open.isEmpty() || held < MEMORY * Runtime.getRuntime().maxMemory()) {
      node.start = state::fork;
      node.footprint = footprint;
    }
  }

  /** The least bound of the open nodes, or {@code Long.MAX_VALUE}. */
  synchronized long leastOpen() {
    return open.isEmpty() ? Long.MAX_VALUE : open.element().bound;
  }

  /** Whether a node is so far above the least open one that it should wait. */
  synchronized boolean isAhead(Node node) {
    long least = leastOpen();
    return node.bound > least && node.bound - least > AHEAD * (search.ceiling() - least);
  }

  synchronized void raise(Node node, Proof.Leaf leaf) {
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
  synchronized boolean drop(Proof.Drop drop) {
    ProofSize size = dropsSize.plus(drop.size());
    if (size.share() > DROPS_SHARE) {
      return false;
    }
    dropsSize = size;
    drops = Stream.concat(drops.stream(), Stream.of(drop)).toList();
    root.proof = new Proof.Node();
    return true;
  }

  /** Counts one more split and leaf, and says whether the proof still has room for them all. */
  synchronized boolean hasRoomFor(Split split, ProofSize leaf) {
    leavesSize = leavesSize.plus(leaf).plus(ProofSize.ofNames(2L * split.arcs().cardinality()));
    return search.hasRoomFor(dropsSize.plus(leavesSize).plus(leaf));
  }

  synchronized void putBack(Node node) {
    inHand.remove(node);
    open.add(node);
  }

  synchronized void settle(Node node) {
    inHand.remove(node);
    settled = Math.min(settled, node.bound);
    report();
  }

  /** Replaces a node by its children. */
  void split(Node node, Choice choice) {
    Split split = choice.split();
    ArcCount more = split.side(true, node.counts);
    Node low = new Node(node, split.side(false, node.counts), node.estimate + choice.low());
    Node high = new Node(node, more, node.estimate + choice.high());
    StorageBound.closing(search, more).ifPresent(leaf -> raise(high, leaf));
    synchronized (this) {
      if (search.certifying()) {
        node.proof.split = new Proof.Split(split.arcs(), split.floor(), low.proof, high.proof);
      }
      open.add(low);
      open.add(high);
      inHand.remove(node);
    }
  }

  private void report() {
    long bound = Math.min(settled, leastOpen());
    for (Node node : inHand) {
      bound = Math.min(bound, node.bound);
    }
    least = bound;
    Proof.Part tree = new Proof.Part(search.network(), arc -> arc, root.proof, bound, line, null);
    search.prove(bound, new Proof(radius, drops, List.of(tree)));
  }
}
