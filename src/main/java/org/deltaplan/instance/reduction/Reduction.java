package org.deltaplan.instance.reduction;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * A reduction from a source problem to one of the four problems on version graphs, with what is
 * claimed of it. {@code ReductionCheck} tests the claims. No method may change its arguments, or
 * depend on anything else.
 *
 * @param <I> an instance of the source problem
 * @param <S> a candidate solution of such an instance
 */
public interface Reduction<I, S> {
  /**
   * A small instance, which depends on the choices alone. Lower choices should give simpler ones.
   */
  I draw(Choices choices);

  /** Candidates among which is an optimal solution, if there is any solution. All are tried. */
  Iterable<S> candidates(I source);

  /** A candidate's value, from the source instance alone; empty if it is not a solution. */
  OptionalLong value(I source, S candidate);

  VersionGraph graph(I source);

  /** The problem to solve on the {@link #graph}, with its budget. */
  Problem problem(I source);

  /** The solution that a plan within the budget stands for. */
  S decode(I source, Plan plan);

  /** The name by which the command line finds it in a plug-in. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** Whether larger values are better. */
  default boolean maximises() {
    return false;
  }

  /** The claimed optimum of the graph, given that of the source; empty to claim nothing. */
  default OptionalLong optimum(I source, long best) {
    return OptionalLong.empty();
  }

  /**
   * For a decision problem: the source has a solution just if some plan's objective is at most
   * this. Plans above it stand for nothing.
   */
  default long threshold(I source) {
    return Long.MAX_VALUE;
  }

  /** Whether every optimal plan is claimed to give an optimal solution, and not only a solution. */
  default boolean exact() {
    return true;
  }

  /** The class that every graph is claimed to be in, such as "single-weight arborescences". */
  default String assumptions() {
    return "";
  }

  /**
   * The claim that a plan within the factor {@code alpha} of the optimum gives a solution within
   * this factor of the best. It is a formula in {@code alpha}, the source's optimum {@code opt},
   * and the graph's {@code n}, {@code m} and {@code C}, and may end like {@code for alpha <= 1.5}.
   * It is 1 or more, also where the source maximises. Empty claims nothing.
   */
  default String factor() {
    return "";
  }

  /** An instance in words, for a report. */
  default String describe(I source) {
    return Spelling.of(source);
  }

  /** A candidate in words, for a report. */
  default String describeSolution(S candidate) {
    return Spelling.of(candidate);
  }

  /** Every subset of the numbers from {@code first} to {@code last}, which are at most 62. */
  static Iterable<List<Integer>> subsets(int first, int last) {
    int count = Math.max(0, last - first + 1);
    if (count > Long.SIZE - 2) {
      throw new IllegalArgumentException(count + " numbers have too many subsets.");
    }
    return () ->
        LongStream.range(0, 1L << count)
            .mapToObj(
                mask ->
                    IntStream.rangeClosed(first, last)
                        .filter(member -> (mask >> (member - first) & 1) == 1)
                        .boxed()
                        .toList())
            .iterator();
  }
}
