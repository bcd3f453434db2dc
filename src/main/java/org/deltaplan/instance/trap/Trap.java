package org.deltaplan.instance.trap;

import java.util.Locale;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * A graph on which an algorithm's objective is an exact multiple of the optimum. docs/adversary.md
 * draws each family and says why it works.
 *
 * @param objective what the algorithm gets, in closed form
 */
public record Trap(
    String algorithm, VersionGraph graph, Problem problem, long objective, long optimum) {
  /** Up to here the square of a ratio fits the limit on totals. */
  private static final long SQUARE_FITS = 1_000_000_000;

  /**
   * The paper's chain, with b = R and c = R². Beyond R = 1e9 that would overflow, and the chain has
   * the same shape with smaller numbers, which give up the triangle inequality on sizes.
   */
  public static Trap lmg(long ratio) {
    require(ratio, Network.MAX_TOTAL / 3 - 1);
    boolean paper = ratio <= SQUARE_FITS;
    long first = paper ? ratio - 1 : 1;
    long second = first * ratio;
    long last = second + (paper ? ratio : ratio / 2 + 2);
    long start = paper ? last : 1;
    VersionGraph.Builder graph =
        sizes(start, first + 1, last).delta(0, 1, first, first).delta(1, 2, second, second);
    return new Trap("lmg", graph.build(), Problem.msr(start + first + last), second, first);
  }

  /**
   * LMG-All spends one byte on the shortcut A → C, and then cannot afford to materialise D. LMG is
   * optimal.
   */
  public static Trap lmgAll(long ratio) {
    require(ratio, Network.MAX_TOTAL / 30);
    long far = 5 * ratio - 4;
    long size = far + 4;
    VersionGraph.Builder graph =
        sizes(size, size, size, 2 * far + 1)
            .delta(0, 1, 2, 2)
            .delta(1, 2, 1, 1)
            .delta(0, 2, 2, 2)
            .delta(0, 3, far, far);
    return new Trap("lmg-all", graph.build(), Problem.msr(size + 3 + 2 * far + 1), 5 * ratio, 5);
  }

  /**
   * Modified Prim uses up the retrieval bound to save one byte on B, and must then materialise C.
   */
  public static Trap modifiedPrim(long ratio) {
    require(ratio, Network.MAX_TOTAL / 5);
    VersionGraph.Builder graph = sizes(1, 2, 4 * ratio - 2).delta(0, 1, 1, 1).delta(1, 2, 1, 1);
    return new Trap("mp", graph.build(), Problem.bmr(1), 4 * ratio, 4);
  }

  /** The extracted tree is A → B → C, and only A → C reaches C within the bound. */
  public static Trap treeBmr(long ratio) {
    require(ratio, Network.MAX_TOTAL / 11);
    long size = 5 * ratio - 2;
    VersionGraph.Builder graph =
        sizes(1, size, size).delta(0, 1, 2, 2).delta(1, 2, 1, 1).delta(0, 2, 2, 2);
    return new Trap("dp-bmr", graph.build(), Problem.bmr(2), 5 * ratio, 5);
  }

  /**
   * The extracted tree has the small, slow delta into C, and the budget would pay for the quick
   * one.
   */
  public static Trap treeMsr(long ratio) {
    require(ratio, Network.MAX_TOTAL / 4);
    long size = ratio + 4;
    VersionGraph.Builder graph =
        sizes(size, size, size).delta(0, 1, 1, 0).delta(1, 2, 1, ratio).delta(0, 2, ratio + 1, 1);
    return new Trap("dp-msr", graph.build(), Problem.msr(size + ratio + 2), ratio, 1);
  }

  private static VersionGraph.Builder sizes(long... sizes) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < sizes.length; v++) {
      graph.version(Character.toString('A' + v), sizes[v]);
    }
    return graph;
  }

  private static void require(long ratio, long most) {
    if (ratio < 2 || ratio > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the ratio is %,d, and must be from 2 to %,d. Above that, a plan's totals could overflow.",
              ratio,
              most));
    }
  }
}
