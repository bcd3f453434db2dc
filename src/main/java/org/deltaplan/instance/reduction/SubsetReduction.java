package org.deltaplan.instance.reduction;

import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Subset sum on a star. A value a is a leaf of size 2a with a delta of cost a, so materialising it
 * moves a from retrieval to storage. The target limits what is moved for MSR, and what stays for
 * BSR.
 */
final class SubsetReduction extends SourceReduction<SubsetSum> {
  private final Problem.Kind kind;
  private final boolean printed;

  SubsetReduction(Problem.Kind kind, boolean printed) {
    this.kind = kind;
    this.printed = printed;
  }

  @Override
  public String name() {
    return "subset-sum-to-" + kind;
  }

  private static long rootSize(SubsetSum numbers) {
    return Collections.max(numbers.values());
  }

  @Override
  public VersionGraph graph(SubsetSum numbers) {
    VersionGraph.Builder graph = VersionGraph.builder();
    int root = graph.version("root", rootSize(numbers));
    int position = 0;
    for (long value : numbers.values()) {
      long delta = printed ? 1 : value;
      position++;
      graph.delta(root, graph.version("value" + position, Numbers.add(value, delta)), delta, delta);
    }
    return graph.build();
  }

  @Override
  public Problem problem(SubsetSum numbers) {
    long deltas = printed ? numbers.values().size() : numbers.total();
    return kind == Problem.Kind.BSR
        ? Problem.bsr(numbers.target())
        : Problem.msr(Numbers.add(rootSize(numbers) + deltas, numbers.target()));
  }

  @Override
  public List<Integer> decode(SubsetSum numbers, Plan plan) {
    return numbers(plan.versions() - 1, leaf -> plan.isMaterialised(leaf) == kind.budgetsStorage());
  }

  /** The objective of the plan that stands for the empty subset. */
  private long ifNoneChosen(SubsetSum numbers) {
    return kind.budgetsStorage() ? numbers.total() : rootSize(numbers) + 2 * numbers.total();
  }

  @Override
  @Nullable Long bound(SubsetSum numbers, long objective) {
    return printed
        ? null
        : Long.valueOf(Math.min(numbers.total(), ifNoneChosen(numbers) - objective));
  }

  @Override
  public OptionalLong optimum(SubsetSum numbers, long best) {
    return printed ? OptionalLong.empty() : OptionalLong.of(ifNoneChosen(numbers) - best);
  }

  @Override
  public boolean maximises() {
    return true;
  }

  @Override
  public String assumptions() {
    return "single-weight triangle arborescences";
  }

  @Override
  public SubsetSum draw(Choices choices) {
    return new SubsetSum(
        choices.between(0, 60), choices.list(1, 8, () -> choices.between(0L, 20L)));
  }

  @Override
  public Iterable<List<Integer>> candidates(SubsetSum numbers) {
    return Reduction.subsets(1, numbers.values().size());
  }

  @Override
  public String describeSolution(List<Integer> positions) {
    return "the values at the positions " + positions;
  }
}
