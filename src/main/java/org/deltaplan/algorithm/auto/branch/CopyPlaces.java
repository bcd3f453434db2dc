package org.deltaplan.algorithm.auto.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.deltaplan.graph.SweepOrder;
import org.deltaplan.model.Network;

/**
 * Splits on where the large whole copies are. With the versions in a row, a run of places that have
 * a fractional count of copies before them holds one copy that the solution has spread out.
 */
final class CopyPlaces {
  /** Moving a copy as far as the next one counts as changing its size by this share. */
  private static final double MOVE = 0.3;

  private final Solution solution;

  /** The copies that are counted, from one end of the history to the other. */
  private final int[] copies;

  /** Element i is how many of the first i are stored. */
  private final double[] before;

  /** It counts the copies of at least this storage. */
  CopyPlaces(Network net, Solution solution, long storage) {

    this.solution = solution;
    copies =
        Arrays.stream(SweepOrder.lengthwise(net).versions())
            .flatMap(v -> IntStream.range(0, net.inDegree(v)).map(i -> net.inArc(v, i)))
            .filter(arc -> net.materialises(arc) && net.storage(arc) >= storage)
            .filter(solution.counted())
            .toArray();
    before = new double[copies.length + 1];
    for (int i = 0; i < copies.length; i++) {
      before[i + 1] = before[i] + solution.share()[copies[i]];
    }
  }

  /** Tells of the split that halves the widest run, with about the storage that it decides on. */
  void widest(ObjDoubleConsumer<Split> receiver) {
    int n = copies.length;
    int best = -1;
    double widest = 0;
    for (int start = 1, end; start < n; start = Math.max(end, start + 1)) {
      end = start;
      while (end < n
          && solution.isFractional(before[end])
          && (int) before[end] == (int) before[start]) {
        end++;
      }
      if (end > start) {
        int middle = (start + end) / 2;
        double size = solution.size(copies[end - 1]);
        double change = Math.abs(size - solution.size(copies[start - 1]));
        double move = MOVE * size * (end - start) * before[n] / n;
        double width = Math.sqrt(Solution.part(before[middle])) * (change + move);
        best = width > widest ? middle : best;
        widest = Math.max(widest, width);
      }
    }
    if (best >= 0) {
      receiver.accept(at(best), widest);
    }
  }

  /** Once the total is whole, the copies after the place do as well, and may be fewer to list. */
  private Split at(int place) {
    int n = copies.length;
    boolean after = place > n / 2 && !solution.isFractional(before[n]);
    BitSet arcs = new BitSet();
    Arrays.stream(copies, after ? place : 0, after ? n : place).forEach(arcs::set);
    return new Split(arcs, (int) (after ? before[n] - before[place] : before[place]));
  }
}
