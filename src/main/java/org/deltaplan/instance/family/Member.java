package org.deltaplan.instance.family;

import java.util.List;
import java.util.Optional;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;

/**
 * One instance of a family, with its reference plan. Copy 3 of version X is named {@code X_3}.
 *
 * @param scale M
 * @param links what gave each delta, in the order of {@link VersionGraph#allDeltas}
 */
public record Member(
    int k,
    long scale,
    VersionGraph graph,
    Problem problem,
    Plan reference,
    List<Family.Link> links) {

  /** The objective of the reference plan. */
  public long referenceValue() {
    return problem.objective(Checker.check(graph, reference));
  }

  /** Why the graph is outside a class, or else the reference plan over the budget, if either is. */
  public Optional<String> flaw(Properties graphs) {
    long spent = problem.spent(Checker.check(graph, reference));
    return graphs
        .against(graph)
        .map(why -> "the graph " + why)
        .or(
            () ->
                Optional.of(
                        "the reference plan uses %s, over the budget of %s"
                            .formatted(Numbers.grouped(spent), Numbers.grouped(problem.budget())))
                    .filter(why -> spent > problem.budget()));
  }
}
