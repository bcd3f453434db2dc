package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.List;
import java.util.Optional;
import org.deltaplan.algorithm.auto.bound.ArcCount;
import org.deltaplan.algorithm.auto.bound.LagrangianBound;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.Proof;

/**
 * Shows from storage alone that no better plan stores so many arcs of a set, such as one whole copy
 * more than the budget holds. The primal-dual method would take many rounds to see it.
 */
final class StorageBound {
  private StorageBound() {}

  /** A bound that closes the node of these counts, if the last of them gives one. */
  static Optional<Proof.Leaf> closing(Iterate at, List<ArcCount> counts, Target target) {
    ArcCount count = counts.get(counts.size() - 1);
    Network net = at.arcs.net;
    int[] smallest = at.arcs.smallest.arcs();
    long[] added =
        count.arcs.stream()
            .filter(arc -> !at.excluded.get(arc))
            .mapToLong(arc -> net.storage(arc) - net.storage(smallest[net.head(arc)]))
            .sorted()
            .toArray();
    if (!count.atLeast || added.length < count.limit) {
      return Optional.empty();
    }
    // At this discount, about as many of the arcs as the count asks for are worth storing.
    double discount = (double) added[count.limit - 1];
    long most = target.box().storage();
    if (discount * count.limit < (double) (most - at.arcs.smallest.total())) {
      return Optional.empty();
    }
    try {
      LagrangianBound bound =
          new LagrangianBound(
              net,
              1,
              counts,
              other -> other.equals(count) ? discount : 0,
              most + discount * count.limit);
      at.excluded.stream().forEach(bound::exclude);
      // As for BMR, the inequality is about storage alone.
      Proof.Leaf leaf = bound.leaf(Problem.bmr(0));
      return leaf.bound() > most - (target.msr ? 0 : 1)
          ? Optional.of(target.capped(target.msr ? leaf.withBound(Long.MAX_VALUE) : leaf))
          : Optional.empty();
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }
}
