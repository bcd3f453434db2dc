package org.deltaplan.algorithm.bound;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.deltaplan.algorithm.bound.BranchingTree.Node;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on a {@link BranchingTree}, with a relaxation of its own. It tightens a node in
 * rounds, and then closes it, splits it, or refines the relaxation.
 */
public final class BranchAndBound implements Steps {
  /** A node that is this share of the gap above the least bound waits. */
  private static final double AHEAD = 0.5;

  /** A split that gains less than this share is weak. After a few, the relaxation is refined. */
  private static final double WEAK = 0.03;

  private static final int MOST_WEAK_SPLITS = 3;
  private static final int ROUNDS_PER_SUGGESTION = 8;

  /** On so few arcs, every node also gets the simple bounds. */
  private static final int FEW_ARCS = 300;

  private final BranchingTree tree;
  private final Search search;
  private final Relaxation relaxation;
  private final Endgame endgame;
  private final Branching branching;
  private Tailing tailing;
  private @Nullable Node inHand;

  /** Whether the node in hand only stands for the root, which another thread has. */
  private boolean rehearsing;

  private boolean changed;
  private int rounds;
  private int weakSplits;

  /** Works alone, on a tree of its own. */
  public BranchAndBound(Search search, Relaxation relaxation) {
    this(new BranchingTree(search), relaxation, Endgame.NONE);
  }

  public BranchAndBound(BranchingTree tree, Relaxation relaxation, Endgame endgame) {
    this.tree = tree;
    this.relaxation = relaxation;
    this.endgame = endgame;
    search = tree.search;
    branching = new Branching(search.network());
    Optional<Node> first = tree.take();
    rehearsing = first.isEmpty();
    begin(first.or(() -> Optional.of(new Node(null, 0, 0))));
    tailing = Tailing.atRoot();
  }

  /**
   * Does one round at the root, and says whether more are worth doing before refining or branching.
   */
  public boolean stepAtRoot() {
    Node root = Objects.requireNonNull(inHand);
    if (tighten(root)) {
      return true;
    }
    if (isOpen(root)) {
      suggest();
    }
    return false;
  }

  /** Does one round, and if that was the node's last, goes on to the next. */
  @Override
  public boolean step() {
    Node node = inHand;
    if (node == null) {
      LockSupport.parkNanos(5_000_000);
      begin(tree.take());
    } else if (!tighten(node)) {
      conclude(node);
    }
    return !tree.isDone();
  }

  private void conclude(Node node) {
    if (rehearsing) {
      rehearsing = false;
      begin(tree.take());
    } else if (isOpen(node) && isAhead(node)) {
      tree.putBack(node);
      begin(tree.take());
    } else {
      finishOff(node);
      if (isOpen(node)) {
        branch(node);
      } else {
        settle(node);
      }
    }
  }

  private void settle(Node node) {
    tree.settle(node);
    begin(tree.take());
  }

  private void begin(Optional<Node> next) {
    inHand = next.orElse(null);
    tailing = Tailing.belowRoot();
    next.ifPresent(node -> relaxation.master().impose(node.counts));
  }

  private boolean isOpen(Node node) {
    return node.bound <= search.ceiling();
  }

  private double gap(Node node) {
    return (double) search.ceiling() + 1 - node.bound;
  }

  private boolean isAhead(Node node) {
    long least = tree.leastOpen();
    return node.bound > least && node.bound - least > AHEAD * (search.ceiling() - least);
  }

  /** Does one round, and says whether the node should have another. */
  private boolean tighten(Node node) {
    Relaxation.Round round = relaxation.round();
    if (round.leaf() != null) {
      tree.raise(node, round.leaf());
    }
    if (Double.isNaN(round.value())) {
      return isOpen(node);
    }
    node.estimate = round.value();
    changed = round.changed();
    if (node.counts == null && ++rounds % ROUNDS_PER_SUGGESTION == 0) {
      suggest();
    }
    boolean gaining = tailing.goesOn(round.value(), round.doubt(), node.bound, gap(node));
    return isOpen(node) && changed && gaining && !isAhead(node);
  }

  /**
   * Offers the quickest plan over the arcs in use, which is the solution's own if that is whole.
   */
  private void suggest() {
    double[] share = relaxation.master().capacities();
    Subnetwork used = Subnetwork.keeping(search.network(), arc -> share[arc] > 0.5);
    if (Arborescence.ofStorage(used.network()).spans()) {
      search.offerIfFits(used.lift(ShortestPaths.plan(used.network())));
    }
    relaxation.suggest();
  }

  private boolean refine(Node node) {
    boolean refined = relaxation.refine(gap(node));
    if (refined) {
      weakSplits = 0;
      relaxation.master().impose(node.counts);
      tailing = Tailing.atRoot();
    }
    return refined;
  }

  /** Tries the ways to close a node that need no branching. */
  private void finishOff(Node node) {
    if (isOpen(node) && search.network().arcs() <= FEW_ARCS && node.counts != null) {
      boundSimply(node);
    }
    if (isOpen(node)) {
      relaxation
          .lastBound()
          .ifPresent(last -> node.bound = Math.max(node.bound, endgame.bound(search, last)));
    }
  }

  private void boundSimply(Node node) {
    tree.raise(node, SimpleBounds.within(search, arc -> !relaxation.master().excludes(arc)));
  }

  /** Splits or settles the node, unless it should have more rounds first. */
  private void branch(Node node) {
    MasterProgram master = relaxation.master();
    // A bound that lags far behind the master's objective shows that rounding has the upper hand.
    boolean trusted =
        master.solve()
            && ((changed && search.network().arcs() > FEW_ARCS)
                || master.objective() - node.bound < gap(node) / 2);
    Optional<Branching.Choice> choice =
        trusted ? branching.choose(master, gap(node)) : Optional.empty();
    if (choice.isEmpty() && changed && tailing.mayInsist()) {
      return;
    }
    suggest();
    if (isOpen(node) && (choice.isEmpty() || isStuck(node, choice.get())) && refine(node)) {
      return;
    }
    if (choice.isEmpty()) {
      boundSimply(node);
    }
    choice
        .or(() -> branching.lastResort(master))
        .filter(found -> isOpen(node))
        .ifPresentOrElse(
            found -> begin(tree.split(node, found).or(tree::take)), () -> settle(node));
  }

  /** Whether branching has of late gained too little at the nodes that hold the bound down. */
  private boolean isStuck(Node node, Branching.Choice choice) {
    long least = Math.min(node.bound, tree.leastOpen());
    double gap = (double) (search.ceiling() + 1 - least);
    double value = relaxation.master().objective();
    double gain =
        Math.max(
            Math.min(choice.low(), choice.high()) - value,
            (Math.max(choice.low(), choice.high()) - value) / 10);
    boolean weak = gain < WEAK * gap;
    weakSplits = weak ? weakSplits + 1 : Math.max(0, weakSplits - 1);
    return weak
        && relaxation.isTooCoarse(weakSplits >= MOST_WEAK_SPLITS ? gap / 20 : gap)
        && node.bound - least < gap / 2;
  }
}
