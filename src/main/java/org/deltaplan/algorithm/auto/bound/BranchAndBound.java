package org.deltaplan.algorithm.auto.bound;

import java.util.Objects;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.BranchingTree.Node;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/** One thread's work on a {@link BranchingTree}: it takes one node after another. */
public final class BranchAndBound implements Steps {
  private final BranchingTree<Relaxation> tree;
  private final Endgame endgame;
  private volatile @Nullable NodeSolver inHand;

  /** Works alone, on a tree of its own. */
  public BranchAndBound(Search search, Relaxation relaxation) {
    this(search, relaxation, Endgame.NONE);
  }

  public BranchAndBound(Search search, Relaxation relaxation, Endgame endgame) {
    this(new BranchingTree<>(search, () -> relaxation), endgame);
    begin(tree.take());
  }

  public BranchAndBound(BranchingTree<Relaxation> tree, Endgame endgame) {
    this.tree = tree;
    this.endgame = endgame;
  }

  /**
   * Does one round at the root, and says whether more are worth doing before refining or branching.
   */
  public boolean stepAtRoot() {
    NodeSolver root = Objects.requireNonNull(inHand);
    if (root.tighten()) {
      return true;
    }
    if (root.isOpen()) {
      root.suggest();
    }
    return false;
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
    NodeSolver work = inHand;
    if (work != null && !work.tighten()) {
      conclude(work);
    }
    return !tree.isDone();
  }

  private void conclude(NodeSolver work) {
    Node<Relaxation> node = work.node;
    if (work.isOpen() && tree.isAhead(node)) {
      tree.remember(node, work.relaxation::fork, work.relaxation.footprint());
      tree.putBack(node);
      begin(tree.take());
      return;
    }
    work.finishOff(endgame);
    NodeSolver.Verdict verdict = work.isOpen() ? work.judge() : NodeSolver.Verdict.SETTLED;
    if (verdict.choice() != null) {
      tree.remember(node, work.relaxation::fork, work.relaxation.footprint());
      tree.split(node, verdict.choice());
      begin(tree.take());
    } else if (!verdict.goesOn()) {
      tree.settle(node);
      begin(tree.take());
    }
  }

  private void begin(Optional<Node<Relaxation>> next) {
    inHand = next.map(node -> new NodeSolver(tree, node)).orElse(null);
  }
}
