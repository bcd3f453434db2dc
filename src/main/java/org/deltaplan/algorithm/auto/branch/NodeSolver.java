package org.deltaplan.algorithm.auto.branch;

import java.util.Optional;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/** The work on one node: rounds that tighten it, and then whether to close, refine or split it. */
final class NodeSolver {
  /** What comes after a node's rounds: a split, more rounds, or neither. */
  record Verdict(@Nullable Choice choice, boolean goesOn) {
    static final Verdict SETTLED = new Verdict(null, false);
    static final Verdict MORE_ROUNDS = new Verdict(null, true);
  }

  /**
   * A refinement that gains less than this share of the gap is poor. More makes the search branch
   * sooner, on a coarser relaxation.
   */
  private static final double POOR_REFINEMENT = 0.25;

  /** At the root. Fewer give the planners more solutions, but ones that are much alike. */
  private static final int ROUNDS_PER_SUGGESTION = 8;

  /** Fewer keep the rounds quick, and lay the arcs out anew more often. */
  private static final int ROUNDS_PER_DROP = 4;

  final BranchingTree.Node node;
  final Relaxation relaxation;
  private final BranchingTree tree;
  private final Search search;
  private Stalling stalling;
  private boolean changed;
  private int rounds;

  /** The rounds that it has had beyond a stall, because its solution gave no split. */
  private int insisted;

  /** The bound when the relaxation was last refined here, or -1. */
  private long refinedAt = -1;

  NodeSolver(BranchingTree tree, BranchingTree.Node node) {
    this.tree = tree;
    this.node = node;
    search = tree.search;
    relaxation = node.start.get();
    relaxation.impose(ArcCount.upTo(node.counts));
    stalling = new Stalling(relaxation.patience(node.counts == null));
  }

  boolean isOpen() {
    return tree.isOpen(node);
  }

  private double gap() {
    return (double) search.ceiling() + 1 - node.bound;
  }

  /** Does one round, and says whether the node should have another. */
  boolean tighten() {
    Relaxation.Round round = relaxation.round(node.bound, tree.threadsForOne());
    Proof.Leaf leaf = round.leaf();
    if (leaf != null) {
      tree.raise(node, leaf);
    }
    Stalling.Progress progress = round.progress();
    if (progress == null || !isOpen()) {
      return isOpen();
    }
    node.estimate = progress.value();
    changed = round.changed();
    if (++rounds % ROUNDS_PER_DROP == 0) {
      relaxation.dropArcs(tree::drop);
    }
    if (node.counts == null && rounds % ROUNDS_PER_SUGGESTION == 0) {
      relaxation.suggest();
    }
    return stalling.goesOn(progress, node.bound, gap())
        && changed
        && isOpen()
        && !tree.isAhead(node);
  }

  /** Tries the ways to close a node that need no branching. */
  void finishOff(Endgame endgame) {
    if (isOpen()) {
      relaxation.suggest();
      relaxation.dropArcs(tree::drop);
    }
    if (isOpen() && search.network().arcs() <= SimpleBounds.FEW_ARCS && node.counts != null) {
      boundSimply();
    }
    if (isOpen()) {
      relaxation
          .core(node.bound)
          .ifPresent(core -> node.bound = Math.max(node.bound, endgame.bound(search, core)));
    }
  }

  private void boundSimply() {
    Proof.Leaf leaf = SimpleBounds.within(search, relaxation::allows);
    // An arc may be out only because no better plan stores it.
    tree.raise(node, leaf.withBound(Math.min(leaf.bound(), search.ceiling() + 1)));
  }

  Verdict judge() {
    Branching branching =
        new Branching(search, node.counts, relaxation.solution(node.bound, gap()), gap());
    Optional<Choice> free = branching.free();
    if (free.isPresent()) {
      return new Verdict(free.get(), false);
    }
    if (relaxation.hiddenShare(gap()) == Double.POSITIVE_INFINITY && refine()) {
      return Verdict.MORE_ROUNDS;
    }
    Optional<Choice> choice = branching.strongest();
    if (choice.isEmpty() && changed && insisted++ < relaxation.patience(true).windows()) {
      return Verdict.MORE_ROUNDS;
    }
    if ((choice.isEmpty() || weigh(choice.get())) && refine()) {
      return Verdict.MORE_ROUNDS;
    }
    if (choice.isEmpty()) {
      boundSimply();
    }
    return isOpen()
        ? new Verdict(choice.or(() -> branching.lastResort(relaxation)).orElse(null), false)
        : Verdict.SETTLED;
  }

  private boolean refine() {
    boolean refined = relaxation.refine(gap());
    if (refined) {
      node.policy = RefinementPolicy.FRESH;
      refinedAt = node.bound;
      insisted = 0;
      relaxation.impose(ArcCount.upTo(node.counts));
      stalling = new Stalling(relaxation.patience(true));
    }
    return refined;
  }

  /**
   * Tells the node's policy what a split would gain. Returns whether to refine instead, which only
   * a node that holds the bound down does.
   */
  private boolean weigh(Choice choice) {
    long least = Math.min(node.bound, tree.leastOpen());
    double gap = (double) (search.ceiling() + 1 - least);
    if (refinedAt >= 0 && node.bound - refinedAt < POOR_REFINEMENT * gap) {
      node.policy = RefinementPolicy.WARY;
      return false;
    }
    double promised =
        Math.max(Math.min(choice.low(), choice.high()), Math.max(choice.low(), choice.high()) / 10);
    double gain = Math.min(promised, (double) (node.bound - node.inherited)) / gap;
    RefinementPolicy before = node.policy;
    node.policy = before.after(gain);
    return node.bound - least < gap / 2 && before.refines(gain, relaxation.hiddenShare(gap));
  }
}
