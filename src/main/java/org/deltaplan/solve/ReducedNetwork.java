package org.deltaplan.solve;

import java.util.List;
import java.util.Optional;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Presolve;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.PresolveSteps;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * The network that a search works on, and how it relates to the one that its plans are kept in.
 *
 * @param subnetwork null if the two are the same
 * @param validUpTo plans with a larger objective may be missing
 * @param steps what takes a proof from that network to this one, if a proof is wanted
 */
record ReducedNetwork(
    Network net,
    @Nullable Subnetwork subnetwork,
    long validUpTo,
    List<Proof.Step> steps,
    ProofSize stepsSize) {
  static ReducedNetwork none(Network net) {
    return new ReducedNetwork(net, null, Network.MAX_TOTAL, List.of(), ProofSize.NOTHING);
  }

  /** Presolves further, keeping the plans up to an objective. Empty if there is none. */
  Optional<ReducedNetwork> presolved(Problem problem, long objective) {
    long valid = Math.min(objective, validUpTo);
    return Presolve.of(net, CostLimits.of(problem, valid)).map(step -> then(step, valid));
  }

  /**
   * The same with the steps for a proof. It stays as it is if it is reduced, or no plan is left.
   */
  ReducedNetwork presolvedWithSteps(Problem problem, long objective) {
    if (subnetwork != null) {
      return this;
    }
    PresolveSteps log = new PresolveSteps(net);
    return Presolve.of(net, CostLimits.of(problem, objective), log::add)
        .map(
            step ->
                new ReducedNetwork(
                    step.network(),
                    step,
                    Math.min(objective, validUpTo),
                    log.steps,
                    log.steps.stream().map(Proof.Step::size).reduce(stepsSize, ProofSize::plus)))
        .orElse(this);
  }

  /** Goes on to a smaller network, which keeps the plans up to an objective, without a proof. */
  ReducedNetwork then(Subnetwork step, long valid) {
    Subnetwork both = subnetwork == null ? step : subnetwork.then(step);
    return new ReducedNetwork(step.network(), both, valid, List.of(), ProofSize.NOTHING);
  }

  int[] lift(int[] plan) {
    return subnetwork == null ? plan.clone() : subnetwork.lift(plan);
  }

  Proof lift(Proof proof) {
    return subnetwork == null ? proof : proof.after(steps, subnetwork::origin);
  }

  int[] project(int[] plan) {
    return subnetwork == null ? plan.clone() : subnetwork.project(plan);
  }

  /** The same with more care, for a plan that was not made in this network. */
  int[] reroute(Network whole, int[] plan, Problem problem) {
    return subnetwork == null ? plan.clone() : Rerouting.project(whole, plan, subnetwork, problem);
  }

  /** What a bound on this network shows about the other. */
  long liftBound(long bound) {
    return Math.min(bound, validUpTo + 1);
  }
}
