package org.deltaplan.instance.reduction;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.SubsetSum;

/**
 * Solves a source problem by trying every choice, with no version graph and none of its own code.
 */
final class Direct {
  private Direct() {}

  static long optimum(SetCover cover) {
    return subsets(cover.sets())
        .filter(
            mask ->
                IntStream.range(0, cover.elements())
                    .allMatch(e -> cover.holders(e).anyMatch(set -> has(mask, set))))
        .map(Integer::bitCount)
        .min()
        .orElseThrow();
  }

  static long optimum(Clustering clustering) {
    int n = clustering.metric().points();
    long best = Long.MAX_VALUE;
    for (int mask : subsets(n).filter(each -> Integer.bitCount(each) == clustering.k()).toArray()) {
      LongStream nearest =
          IntStream.range(0, n)
              .mapToLong(
                  v ->
                      IntStream.range(0, n)
                          .filter(c -> has(mask, c))
                          .mapToLong(c -> clustering.metric().distance(v, c))
                          .min()
                          .orElseThrow());
      best =
          Math.min(
              best,
              clustering.goal() == Clustering.Goal.MEDIAN
                  ? nearest.sum()
                  : nearest.max().orElseThrow());
    }
    return best;
  }

  static long optimum(SubsetSum numbers) {
    int n = numbers.values().size();
    return subsets(n)
        .mapToLong(
            mask ->
                IntStream.range(0, n)
                    .filter(i -> has(mask, i))
                    .mapToLong(numbers.values()::get)
                    .sum())
        .filter(sum -> sum <= numbers.target())
        .max()
        .orElseThrow();
  }

  private static IntStream subsets(int count) {
    return IntStream.range(0, 1 << count);
  }

  private static boolean has(int mask, int member) {
    return (mask >> member & 1) == 1;
  }
}
