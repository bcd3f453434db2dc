package org.deltaplan.instance.family;

import java.util.ArrayList;
import java.util.List;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.formula.Formula;
import org.deltaplan.model.formula.Notation;

/**
 * The values of k and M for which a family holds.
 *
 * @param leastK k is this, or larger by a multiple of {@code stepK}
 * @param leastScale M is at least this formula in k, and is a multiple of {@code stepScale}
 */
public record Domain(int leastK, int stepK, Formula leastScale, long stepScale) {
  /** Every k and M from 1. */
  public static final Domain ALL = from(1, 1);

  public Domain {
    if (leastK < 1 || stepK < 1 || stepScale < 1) {
      throw new InputException("the least k, and the steps of k and M, must be 1 or more.");
    }
  }

  public static Domain from(int leastK, long leastScale) {
    return new Domain(leastK, 1, Family.formula(Long.toString(leastScale)), 1);
  }

  /** The first of its values of k from {@code k} on. */
  public int nextK(int k) {
    return k <= leastK ? leastK : k + Math.floorMod(leastK - k, stepK);
  }

  /** The first of its values of M from {@code scale} on, for this k. */
  public long nextScale(int k, long scale) {
    long least =
        Math.max(Math.max(1, scale), Expansion.whole(leastScale, this, "least-M", k, 1, 0, 0));
    return Numbers.add(least, Math.floorMod(-least, stepScale));
  }

  public boolean has(int k, long scale) {
    return nextK(k) == k && nextScale(k, scale) == scale;
  }

  /**
   * The conditions on those of k and M that a family has, such as "k = 1, 3, 5, ..." and "M >= 2k".
   */
  public List<String> conditions(Family family, Notation notation) {
    String atLeast = notation == Notation.LATEX ? " \\ge " : " >= ";
    String dots = notation == Notation.LATEX ? ", \\ldots" : ", ...";
    List<String> conditions = new ArrayList<>();
    if (!family.repeated().isEmpty()) {
      conditions.add(stepK == 1 ? "k" + atLeast + leastK : "k = " + series(leastK, stepK) + dots);
    }
    if (family.scales()) {
      conditions.add("M" + atLeast + leastScale.in(notation));
      if (stepScale > 1) {
        conditions.add("M = " + series(stepScale, stepScale) + dots);
      }
    }
    return conditions;
  }

  private static String series(long first, long step) {
    return first + ", " + (first + step) + ", " + (first + 2 * step);
  }
}
