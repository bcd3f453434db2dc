package org.deltaplan.instance.reduction;

import java.util.Collections;
import java.util.List;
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
final class SubsetEncoding extends Encoding {
  private final long total;
  private final boolean printed;

  SubsetEncoding(SubsetSum numbers, Problem.Kind kind, boolean printed) {
    super(
        numbers,
        graph(numbers, printed),
        kind == Problem.Kind.BSR ? Problem.bsr(numbers.target()) : msr(numbers, printed));
    this.printed = printed;
    total = numbers.total();
  }

  private static long rootSize(SubsetSum numbers) {
    return Collections.max(numbers.values());
  }

  private static VersionGraph graph(SubsetSum numbers, boolean printed) {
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

  private static Problem msr(SubsetSum numbers, boolean printed) {
    long deltas = printed ? numbers.values().size() : numbers.total();
    return Problem.msr(Numbers.add(rootSize(numbers) + deltas, numbers.target()));
  }

  @Override
  List<Integer> decode(Plan plan) {
    return numbers(
        plan.versions() - 1,
        leaf -> plan.isMaterialised(leaf) == problem().kind().budgetsStorage());
  }

  @Override
  @Nullable Long bound(long objective) {
    long ifNoneChosen = problem().kind().budgetsStorage() ? total : graph().size(0) + 2 * total;
    return printed ? null : Long.valueOf(Math.min(total, ifNoneChosen - objective));
  }
}
