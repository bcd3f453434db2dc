package org.deltaplan.algorithm.auto.branch;

import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/** One thread's work on a {@link BranchingTree}: it takes one node after another. */
public final class BranchAndBound implements Steps {
  private final BranchingTree tree;
  private final Endgame endgame;
  private volatile @Nullable NodeSolver inHand;

  /** Works alone, on a tree of its own. */
  public BranchAndBound(Search search, Relaxation relaxation, Endgame endgame) {
    this(new BranchingTree(search, () -> relaxation), endgame);
  }

  public BranchAndBound(BranchingTree tree, Endgame endgame) {
    this.tree = tree;
    this.endgame = endgame;
  }

  /** The rounds that a relaxation has at the root, before it would be refined or split. */
  public static Steps atRoot(Search search, Relaxation relaxation) {
    BranchingTree tree = new BranchingTree(search, () -> relaxation);
    return tree.take()
        .map(node -> new NodeSolver(tree, node))
        .<Steps>map(
            root ->
                () -> {
                  boolean more = root.tighten();
                  if (!more && root.isOpen()) {
                    relaxation.suggest();
                  }
                  return more;
                })
        .orElse(() -> false);
  }

  @Override
  public boolean isReady() {
    return inHand != null || tree.hasNews();
  }

  /** Does one round, and if that was the node's last, is done with the node. */
  @Override
  public boolean step() {
    if (inHand == null) {
      inHand = tree.take().map(node -> new NodeSolver(tree, node)).orElse(null);
    }
    NodeSolver work = inHand;
    if (work != null && !(work.isOpen() && work.tighten()) && conclude(work)) {
      inHand = null;
    }
    return !tree.isDone();
  }

  /** Puts the node back, splits it or settles it. False if it goes on instead. */
  private boolean conclude(NodeSolver work) {
    BranchingTree.Node node = work.node;
    if (work.isOpen() && tree.isAhead(node)) {
      tree.remember(node, work.relaxation);
      tree.putBack(node);
      return true;
    }
    work.finishOff(endgame);
    NodeSolver.Verdict verdict = work.isOpen() ? work.judge() : NodeSolver.Verdict.SETTLED;
    Choice choice = verdict.choice();
    if (choice != null && tree.hasRoomFor(choice.split(), work.relaxation.leafSize())) {
      tree.remember(node, work.relaxation);
      tree.split(node, choice);
    } else if (!verdict.goesOn()) {
      tree.settle(node);
    }
    return !verdict.goesOn();
  }
}
