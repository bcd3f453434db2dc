package org.deltaplan.algorithm.auto.bound.sum.line;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.ArcCount;
import org.deltaplan.algorithm.auto.bound.Split;
import org.deltaplan.algorithm.auto.bound.sum.line.PlanMixture.Column;
import org.deltaplan.algorithm.treewidth.path.Line;

/**
 * Splits a mean of plans of a line: on the number of whole copies, then on where the k-th one is,
 * and last on where two segments meet.
 */
final class LineSplits {

  /** A count this near a whole number is taken to be whole. */
  private static final double WHOLE = 1e-6;

  /** Moving a copy past a whole segment counts as changing its size by this share. */
  private static final double MOVE = 0.3;

  private final Line line;
  private final int n;

  /** Element i is the mean number of copies before place i. */
  private final double[] before;

  private final double[] fromLeft;
  private final Optional<Column> heaviest;

  LineSplits(Line line, Map<Column, Double> shares) {
    this.line = line;
    n = line.version.length;
    double[] share = new double[line.net.arcs()];
    shares.forEach((plan, part) -> plan.arcs().stream().forEach(arc -> share[arc] += part));
    heaviest = shares.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    before = new double[n + 1];
    fromLeft = new double[n];
    for (int at = 0; at < n; at++) {
      double copy = line.copy[at] == Line.NONE ? 0 : share[line.copy[at]];
      before[at + 1] = before[at] + copy;
      fromLeft[at] = line.fromLeft[at] == Line.NONE ? 0 : share[line.fromLeft[at]];
    }
  }

  /**
   * Where floating point takes the mean for one plan, the split is between that plan and all
   * others. None if the counts have been through that too.
   */
  Optional<Split> best(List<ArcCount> counts) {
    return (isFractional(before[n]) ? Optional.of(copiesBefore(n)) : widestCopy().or(this::meeting))
        .filter(split -> split.isOpen(counts))
        .or(() -> heaviest.map(plan -> new Split(plan.arcs(), n - 1)))
        .filter(split -> split.isOpen(counts));
  }

  private static boolean isFractional(double count) {
    return Math.abs(count - Math.rint(count)) > WHOLE;
  }

  /** A run of places with a fractional count before them holds one copy that is spread out. */
  private Optional<Split> widestCopy() {
    int best = -1;
    double widest = 0;
    for (int start = 1, end; start < n; start = Math.max(end, start + 1)) {
      end = start;
      while (isFractional(before[end]) && (int) before[end] == (int) before[start]) {
        end++;
      }
      if (end > start) {
        double part = before[(start + end) / 2] % 1;
        double size = (double) line.storage(line.copy[end - 1]);
        double change = Math.abs(size - line.storage(line.copy[start - 1]));
        double width =
            Math.sqrt(part * (1 - part))
                * (change + MOVE * (size + 1) * (end - start) * before[n] / n);
        best = width > widest ? (start + end) / 2 : best;
        widest = Math.max(widest, width);
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(copiesBefore(best));
  }

  /** Once the total is whole, the copies after the place do as well, and may be fewer to list. */
  private Split copiesBefore(int place) {
    boolean after = place > n / 2 && place < n;
    BitSet arcs = new BitSet();
    for (int at = after ? place : 0; at < (after ? n : place); at++) {
      int v = line.version[at];
      IntStream.range(0, line.net.inDegree(v))
          .map(i -> line.net.inArc(v, i))
          .filter(line.net::materialises)
          .forEach(arcs::set);
    }
    return new Split(arcs, (int) (after ? before[n] - before[place] : before[place]));
  }

  private Optional<Split> meeting() {
    int[] open = IntStream.range(0, n).filter(at -> isFractional(fromLeft[at])).toArray();
    return open.length == 0
        ? Optional.empty()
        : Optional.of(Split.on(line.fromLeft[open[open.length / 2]]));
  }
}
