package org.deltaplan.instance.reduction;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** A reduction from a {@link Source}, which also carries a solver's bound back. */
abstract class SourceReduction<I extends Source> implements Reduction<I, List<Integer>> {
  /** What a lower bound on the graph's objective proves about the source, if anything. */
  abstract @Nullable Long bound(I source, long objective);

  @Override
  public final OptionalLong value(I source, List<Integer> candidate) {
    try {
      return OptionalLong.of(source.value(candidate));
    } catch (InvalidPlanException noSolution) {
      return OptionalLong.empty();
    }
  }

  /** The numbers from 1 to the count that pass a test. */
  static List<Integer> numbers(int count, IntPredicate chosen) {
    return IntStream.rangeClosed(1, count).filter(chosen).boxed().toList();
  }
}
