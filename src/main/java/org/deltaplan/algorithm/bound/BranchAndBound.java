package org.deltaplan.algorithm.bound;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Proof;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.jspecify.annotations.Nullable;

/** Raises a search's bound by branching on a relaxation, best bound first. */
public final class BranchAndBound implements Steps {
  private static final class Node {
    final Proof.Node proof = new Proof.Node();
    final @Nullable ArcCount counts;
    long bound;
    double estimate;
    @Nullable Node child;

    Node(@Nullable ArcCount counts, long bound, double estimate) {
      this.counts = counts;
      this.bound = bound;
      this.estimate = estimate;
    }
  }

  // Three shares of the gap between the least bound and the best plan.
  /** A child that is expected to be within this of the least bound is taken next. */
  private static final double PLUNGE = 0.3;

  /** A node that is this far above the least bound waits. */
  private static final double AHEAD = 0.5;

  /** A split that gains less than this is weak. After a few, the relaxation is refined. */
  private static final double WEAK = 0.03;

  /** On so few arcs, every node also gets the simple bounds. */
  private static final int FEW_ARCS = 300;

  private static final int MOST_WEAK_SPLITS = 3;
  private static final int ROUNDS_PER_SUGGESTION = 8;

  private final Search search;
  private final Relaxation relaxation;
  private final Branching branching;
  private final Node root = new Node(null, 0, 0);
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.<Node>comparingLong(node -> node.bound)
              .thenComparingDouble(node -> node.estimate));
  private Node node = root;
  private Tailing tailing = Tailing.atRoot();

  /** The least bound of the nodes that are done with. */
  private long settled = Long.MAX_VALUE;

  private boolean changed;

  private int weakSplits;
  private int rounds;

  public BranchAndBound(Search search, Relaxation relaxation) {
    this.search = search;
    this.relaxation = relaxation;
    branching = new Branching(search.network());
    relaxation.master().impose(null);
  }

  /** Does one round at the root, and says whether more are worth doing before any branching. */
  public boolean stepAtRoot() {
    if (tighten()) {
      return true;
    }
    if (node.bound <= search.ceiling()) {
      suggest();
    }
    if (node.bound <= search.ceiling()
        && relaxation.isTooCoarse(gap())
        && relaxation.refine(gap())) {
      restart();
      return true;
    }
    return false;
  }

  /** Does one round, and if that was the node's last, goes on to the next. */
  @Override
  public boolean step() {
    if (node == root ? stepAtRoot() : tighten()) {
      return true;
    }
    if (node.bound <= search.ceiling() && isAhead()) {
      open.add(node);
    } else if (node.bound <= search.ceiling() && !branch()) {
      return true;
    } else if (node.child == null) {
      settled = Math.min(settled, node.bound);
    }
    while (!open.isEmpty() && open.element().bound > search.ceiling()) {
      settled = Math.min(settled, open.remove().bound);
    }
    if (open.isEmpty()) {
      report(settled);
      return false;
    }
    node = next();
    report(node.bound);
    tailing = Tailing.belowRoot();
    relaxation.master().impose(node.counts);
    return true;
  }

  /**
   * A child while that looks nearly as good as any, since its basis is at hand and plans lie deep.
   */
  private Node next() {
    Node child = node.child;
    node.child = null;
    long least = open.element().bound;
    boolean near = child != null && child.estimate - least < PLUNGE * (search.ceiling() - least);
    return child != null && near && open.remove(child) ? child : open.remove();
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

  private void restart() {
    weakSplits = 0;
    relaxation.master().impose(node.counts);
    tailing = Tailing.atRoot();
  }

  /** Whether the node has got so far ahead of the others that it can wait. */
  private boolean isAhead() {
    return !open.isEmpty()
        && node.bound - open.element().bound > AHEAD * (search.ceiling() - open.element().bound);
  }

  private double gap() {
    return (double) search.ceiling() + 1 - node.bound;
  }

  private boolean tighten() {
    Relaxation.Round round = relaxation.round();
    raise(round.leaf());
    if (Double.isNaN(round.value())) {
      return node.bound <= search.ceiling();
    }
    node.estimate = round.value();
    changed = round.changed();

    if (node == root && ++rounds % ROUNDS_PER_SUGGESTION == 0) {
      suggest();
    }
    boolean gaining = tailing.goesOn(round.value(), round.doubt(), node.bound, gap());
    return node.bound <= search.ceiling() && changed && gaining && !isAhead();
  }

  private void raise(Proof.@Nullable Leaf leaf) {
    if (leaf != null && leaf.bound() > node.bound) {
      node.bound = leaf.bound();
      if (search.certifying()) {
        node.proof.leaf = leaf;
      }
      report(node.bound);
    }
  }

  private void report(long inHand) {
    long bound =
        Math.min(Math.min(inHand, settled), open.isEmpty() ? inHand : open.element().bound);
    search.prove(bound, Proof.of(relaxation.radius(), search.network(), root.proof, bound));
  }

  /** Splits or closes the node, or returns false if it needs more rounds first. */
  private boolean branch() {
    MasterProgram master = relaxation.master();
    if (search.network().arcs() <= FEW_ARCS && node != root) {
      raise(SimpleBounds.within(search, arc -> !master.excludes(arc)));
      if (node.bound > search.ceiling()) {
        return true;
      }
    }
    // A bound that lags far behind the master's objective shows that rounding has the upper hand.
    boolean trusted =
        master.solve()
            && ((changed && search.network().arcs() > FEW_ARCS)
                || master.objective() + relaxation.offset() - node.bound < gap() / 2);
    Optional<Branching.Choice> choice =
        !trusted
            ? Optional.empty()
            : branching
                .choose(master, gap())
                .map(
                    found ->
                        new Branching.Choice(
                            found.split(),
                            found.low() + relaxation.offset(),
                            found.high() + relaxation.offset()));
    if (choice.isEmpty()) {
      if (changed && tailing.mayInsist()) {
        return false;
      }
      suggest();
      if (node.bound <= search.ceiling() && relaxation.refine(gap())) {
        restart();
        return false;
      }
      choice = lastResort(master);
    } else if (isStuck(choice.get()) && relaxation.refine(gap())) {
      restart();
      return false;
    } else if (node != root) {
      suggest();
    }
    choice.ifPresent(this::split);
    return true;
  }

  /** Whether branching has of late gained too little at the nodes that hold the bound down. */
  private boolean isStuck(Branching.Choice choice) {
    long least = open.isEmpty() ? node.bound : Math.min(node.bound, open.element().bound);
    double gap = (double) (search.ceiling() + 1 - least);
    double gain =
        Math.min(choice.low(), choice.high())
            - relaxation.master().objective()
            - relaxation.offset();
    weakSplits = gain > WEAK * gap ? Math.max(0, weakSplits - 1) : weakSplits + 1;
    return weakSplits >= MOST_WEAK_SPLITS && node.bound - least < gap / 2;
  }

  /** Where floating point can see no more, it fixes the largest arc that has a rival. */
  private Optional<Branching.Choice> lastResort(MasterProgram master) {
    Network net = search.network();
    raise(SimpleBounds.within(search, arc -> !master.excludes(arc)));
    int[] rivals = new int[net.versions()];
    IntStream.range(0, net.arcs())
        .forEach(arc -> rivals[net.head(arc)] += master.excludes(arc) ? 0 : 1);
    double[] share = master.shares();
    return IntStream.range(0, net.arcs())
        .filter(arc -> node.bound <= search.ceiling())
        .filter(arc -> !master.excludes(arc) && rivals[net.head(arc)] > 1)
        .boxed()
        .max(Comparator.comparingDouble(arc -> (share[arc] + 1e-9) * (net.storage(arc) + 1.0)))
        .map(arc -> new Branching.Choice(Branching.alone(arc), node.estimate, node.estimate));
  }

  private void split(Branching.Choice choice) {
    Branching.Split split = choice.split();

    Node low =
        new Node(
            new ArcCount(split.arcs(), split.floor(), false, node.counts),
            node.bound,
            choice.low());
    Node high =
        new Node(
            new ArcCount(split.arcs(), split.floor() + 1, true, node.counts),
            node.bound,
            choice.high());
    node.child = low.estimate < high.estimate ? low : high;
    open.add(low);
    open.add(high);
    if (search.certifying()) {
      node.proof.split = new Proof.Split(split.arcs(), split.floor(), low.proof, high.proof);
    }
  }
}
