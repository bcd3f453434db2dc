package org.deltaplan.algorithm.auto.bound;

import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.BranchingTree.Node;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.solve.Search;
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

  final Node<Relaxation> node;
  final Relaxation relaxation;
  private final BranchingTree<Relaxation> tree;
  private final Search search;
  private TailingOff tailing;
  private boolean changed;
  private int rounds;

  /** The bound when the relaxation was last refined here, or -1. */
  private long refinedAt = -1;

  NodeSolver(BranchingTree<Relaxation> tree, Node<Relaxation> node) {
    this.tree = tree;
    this.node = node;
    search = tree.search;
    relaxation = node.start.get();
    relaxation.master().impose(node.counts);
    tailing =
        node.counts == null ? TailingOff.fresh(relaxation) : TailingOff.afterSplit(relaxation);
  }

  boolean isOpen() {
    return node.bound <= search.ceiling();
  }

  private double gap() {
    return (double) search.ceiling() + 1 - node.bound;
  }

  /** Does one round, and says whether the node should have another. */
  boolean tighten() {
    Relaxation.Round round = relaxation.round(tree.threadsForOne());
    if (round.leaf() != null) {
      tree.raise(node, round.leaf());
    }
    if (Double.isNaN(round.value())) {
      return isOpen();
    }
    node.estimate = round.value();
    changed = round.changed();
    if (node.counts == null && ++rounds % ROUNDS_PER_SUGGESTION == 0) {
      suggest();
    }
    boolean gaining = tailing.goesOn(round.value(), round.doubt(), node.bound, gap());
    return isOpen() && changed && gaining && !tree.isAhead(node);
  }

  /**
   * Offers the quickest plan over the arcs in use, which is the solution's own if that is whole.
   */
  void suggest() {
    double[] share = relaxation.master().capacities();
    Subnetwork used = Subnetwork.keeping(search.network(), arc -> share[arc] > 0.5);
    if (Arborescence.ofStorage(used.network()).spans()) {
      search.offerIfFits(used.lift(ShortestPaths.plan(used.network())));
    }
    relaxation.suggest();
  }

  /** Tries the ways to close a node that need no branching. */
  void finishOff(Endgame endgame) {
    if (isOpen() && search.network().arcs() <= SimpleBounds.FEW_ARCS && node.counts != null) {
      boundSimply();
    }
    if (isOpen()) {
      relaxation
          .lastBound()
          .ifPresent(
              last ->
                  node.bound =
                      Math.max(
                          node.bound,
                          endgame.bound(search, last.bound(), last.price, last::arcsWithin)));
    }
  }

  private void boundSimply() {
    tree.raise(node, SimpleBounds.within(search, arc -> !relaxation.master().excludes(arc)));
  }

  Verdict judge() {
    MasterProgram master = relaxation.master();
    Branching branching = new Branching(master);
    // A bound that lags far behind the master's objective shows that rounding has the upper hand.
    boolean trusted =
        master.solve()
            && ((changed && search.network().arcs() > SimpleBounds.FEW_ARCS)
                || master.objective() - node.bound < gap() / 2);
    Optional<Choice> choice = trusted ? branching.choose(gap()) : Optional.empty();
    if (choice.isEmpty() && changed && tailing.mayInsist()) {
      return Verdict.MORE_ROUNDS;
    }
    suggest();
    if (isOpen() && (choice.isEmpty() || weigh(choice.get())) && refine()) {
      return Verdict.MORE_ROUNDS;
    }
    if (choice.isEmpty()) {
      boundSimply();
    }
    return new Verdict(
        choice.or(branching::lastResort).filter(found -> isOpen()).orElse(null), false);
  }

  private boolean refine() {
    boolean refined = relaxation.refine(gap());
    if (refined) {
      node.policy = RefinementPolicy.FRESH;
      refinedAt = node.bound;
      relaxation.master().impose(node.counts);
      tailing = TailingOff.fresh(relaxation);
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
    double value = relaxation.master().objective();
    double promised =
        Math.max(
            Math.min(choice.low(), choice.high()) - value,
            (Math.max(choice.low(), choice.high()) - value) / 10);
    double gain = Math.min(promised, (double) (node.bound - node.inherited)) / gap;
    RefinementPolicy before = node.policy;
    node.policy = before.after(gain);
    return node.bound - least < gap / 2 && before.refines(gain, relaxation.hiddenShare(gap));
  }
}
