package org.deltaplan.instance.reduction;

import java.util.List;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a plan says about the source problem.
 *
 * @param problem the problem on the graph that the answer belongs to
 * @param solution checked against the source instance, and present together with {@code value}
 * @param bound no solution is better than this: a lower bound, or for subset sum an upper one
 * @param message why there is no solution, or what cut the run short
 */
public record Answer(
    Problem problem,
    Status status,
    @Nullable List<Integer> solution,
    @Nullable Long value,
    @Nullable Long bound,
    @Nullable Fault fault,
    @Nullable String message) {}
