package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.ArcCount;
import org.deltaplan.algorithm.auto.bound.BranchingTree;
import org.deltaplan.algorithm.auto.bound.Choice;
import org.deltaplan.algorithm.auto.bound.Endgame;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.SimpleBounds;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/** One thread's work on a branching tree whose nodes are bounded by {@link PrimalDual}. */
public final class PrimalDualSearch implements Steps {
  /** Arcs are dropped once in so many rounds. The root's solution is of use after as many. */
  private static final int ROUNDS_BETWEEN = 4;

  /** The shares keep to a count if they miss it by no more than this. */
  private static final double KEPT = 0.03;

  /** Shares that miss it by more than this at the end say nothing about the next split. */
  private static final double FAR_OFF = 0.3;

  private final BranchingTree<PrimalDual> tree;
  private final Search search;
  private final FractionalHints hints;
  private final Endgame endgame;
  private volatile @Nullable Work inHand;
  private boolean proofIsFull;

  public PrimalDualSearch(BranchingTree<PrimalDual> tree, FractionalHints hints, Endgame endgame) {
    this.tree = tree;
    this.hints = hints;
    this.endgame = endgame;
    search = tree.search;
  }

  @Override
  public boolean isReady() {
    return inHand != null || tree.hasNews();
  }

  /** Does one round, and if that was the node's last, goes on to the next. */
  @Override
  public boolean step() {
    if (inHand == null) {
      begin(tree.take());
    }
    Work work = inHand;
    if (work != null && !(work.isOpen() && work.tighten())) {
      work.conclude();
    }
    return !tree.isDone() && !proofIsFull;
  }

  private void begin(Optional<BranchingTree.Node<PrimalDual>> next) {
    inHand = next.map(Work::new).orElse(null);
  }

  private final class Work {
    private final BranchingTree.Node<PrimalDual> node;
    private final PrimalDual relaxation;
    private Convergence convergence;
    private boolean bounded;

    Work(BranchingTree.Node<PrimalDual> node) {
      this.node = node;
      relaxation = node.start.get();
      convergence = new Convergence(node.counts == null);
      if (node.counts != null) {
        Iterate at = relaxation.at;
        // Where memory is short, a node starts from an ancestor further up.
        List<ArcCount> counts = node.counts.fromRoot();
        for (ArcCount count : counts.subList(at.counts.size(), counts.size())) {
          at.impose(new ArcCount(at.arcs.own(count.arcs), count.limit, count.atLeast, null));
        }
        StorageBound.closing(at, at.counts, relaxation.target)
            .ifPresent(leaf -> tree.raise(node, leaf));
      }
    }

    boolean isOpen() {
      return node.bound <= search.ceiling();
    }

    /** Does one round, and says whether the node should have another. */
    boolean tighten() {
      PrimalDual.Round round = relaxation.round(node.bound);
      Proof.Leaf leaf = round.leaf();
      bounded = leaf != null && leaf.bound() > 0;
      if (leaf != null) {
        tree.raise(node, leaf);
      }
      double gap = search.ceiling() + 1.0 - node.bound;
      boolean goesOn = convergence.goesOn(round, gap, relaxation.at.breaksLastCount(KEPT));
      if (isOpen() && convergence.rounds() % ROUNDS_BETWEEN == 0) {
        relaxation.dropArcs(tree::drop);
      }
      if (node.counts == null && convergence.rounds() >= ROUNDS_BETWEEN) {
        relaxation.suggest(hints);
      }
      return isOpen() && goesOn && !tree.isAhead(node);
    }

    /** Puts the node back, or refines, closes or splits it. */
    void conclude() {
      if (isOpen() && tree.isAhead(node)) {
        remember();
        tree.putBack(node);
        begin(tree.take());
        return;
      }
      if (isOpen()) {
        relaxation.offerPlan();
        relaxation.suggest(hints);
        relaxation.dropArcs(tree::drop);
      }
      if (isOpen() && relaxation.refine()) {
        convergence = new Convergence(node.counts == null);
        return;
      }
      if (isOpen()) {
        node.bound =
            Math.max(
                node.bound,
                endgame.bound(
                    search, node.bound, relaxation.at.price, ceiling -> relaxation.allowed()::get));
      }
      Optional<Choice> choice = isOpen() ? choose() : Optional.empty();
      proofIsFull = choice.isPresent() && !tree.hasRoomForAnother(relaxation.proofSize);
      if (choice.isEmpty() || !isOpen() || proofIsFull) {
        tree.settle(node);
        begin(proofIsFull ? Optional.empty() : tree.take());
      } else {
        remember();
        tree.split(node, choice.get());
        begin(tree.take());
      }
    }

    private void remember() {
      PrimalDual state = new PrimalDual(relaxation);
      tree.remember(node, () -> new PrimalDual(state), state.at.footprint());
    }

    private Optional<Choice> choose() {
      StrongBranching branching = new StrongBranching(relaxation.at, relaxation.target, node.bound);
      // Where the numbers are too large for floating point, the rounds give no bound, or the shares
      // stay far from the last count. They then say nothing about what the next should be.
      boolean trusted =
          bounded
              && !relaxation.at.breaksLastCount(FAR_OFF)
              && relaxation.at.counts.size() < 2 * relaxation.at.arcs.root;
      Optional<Choice> choice = trusted ? branching.choose() : Optional.empty();
      if (choice.isEmpty() || search.network().arcs() <= SimpleBounds.FEW_ARCS) {
        tree.raise(
            node, relaxation.target.capped(SimpleBounds.within(search, relaxation.allowed()::get)));
      }
      return choice.or(branching::lastResort);
    }
  }
}
