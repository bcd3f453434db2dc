package org.deltaplan.algorithm.policy;

import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Sweep;

/** A rule that gives one plan, whatever the budget. */
public abstract class Policy extends Described {
  private final Function<Network, int[]> rule;

  private Policy(String name, String summary, Function<Network, int[]> rule) {
    super(name, summary);
    this.rule = rule;
  }

  /** {@code git-pack}. */
  public static final class Git extends Policy {
    public Git() {
      super(
          "git-pack",
          "A model of git's packing: by falling size, window 10, depth 50.",
          GitPack::plan);
    }
  }

  /** {@code mercurial}. */
  public static final class Mercurial extends Policy {
    public Mercurial() {
      super(
          "mercurial",
          "A model of Mercurial's revlog: chains of at most twice the size.",
          CommitOrder::mercurial);
    }
  }

  /** {@code svn}. */
  public static final class Subversion extends Policy {
    public Subversion() {
      super("svn", "A model of Subversion's skip-deltas.", CommitOrder::skipDeltas);
    }
  }

  @Override
  public void search(Search search) {
    search.offerIfFits(rule.apply(search.network()));
  }

  @Override
  public void trace(Sweep sweep) {
    sweep.offer(rule.apply(sweep.scope().network()));
  }

  /** Each version's arc from the root. */
  static int[] allWhole(Network net) {
    int[] arcs = new int[net.versions()];
    for (int i = 0; i < net.outDegree(net.root()); i++) {
      int arc = net.outArc(net.root(), i);
      arcs[net.head(arc)] = arc;
    }
    return arcs;
  }

  /**
   * The deltas into a version from the sources of highest rank, best first. Rank 0 is no source.
   */
  static int[] deltasInto(Network net, int version, IntUnaryOperator rank, int most) {
    return IntStream.range(0, net.inDegree(version))
        .mapToObj(i -> net.inArc(version, i))
        .filter(arc -> !net.materialises(arc) && rank.applyAsInt(net.tail(arc)) > 0)
        .sorted(Comparator.comparingInt(arc -> -rank.applyAsInt(net.tail(arc))))
        .limit(most)
        .mapToInt(arc -> arc)
        .toArray();
  }
}
