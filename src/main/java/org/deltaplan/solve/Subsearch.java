package org.deltaplan.solve;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;

/**
 * Searches within a search. One on a reduced network shares the best plan and bound, and its
 * reports are lifted to the whole graph. A separate one has its own, and ends when the outer one is
 * over.
 */
public final class Subsearch {
  /** The most of a certificate that presolve may take. The rest is for the bound itself. */
  private static final double PRESOLVE_SHARE = 0.4;

  private Subsearch() {}

  /**
   * On the presolved network, which keeps the plans with an objective up to the one given. Empty,
   * with that bound reported, if there is none.
   */
  public static Optional<Search> presolved(Search search, long objective) {
    ReducedNetwork before = search.reduced();
    if (search.certifying()) {
      ReducedNetwork after = before.presolvedWithSteps(search.problem(), objective);
      boolean fits = search.hasRoomFor(after.stepsSize().times(1 / PRESOLVE_SHARE));
      return Optional.of(fits ? search.on(after) : search);
    }
    Optional<ReducedNetwork> after = before.presolved(search.problem(), objective);
    if (after.isEmpty()) {
      search.by("presolve").bound(Math.min(objective, before.validUpTo()) + 1);
    }
    return after.map(search::on);
  }

  /**
   * On some of the arcs, which must hold some plan, and all that beat the best one. It has no
   * certificate.
   */
  public static Search keeping(Search search, IntPredicate arcs) {
    Subnetwork kept = Subnetwork.keeping(search.network(), arcs);
    return search.on(search.reduced().then(kept, search.ceiling()));
  }

  /** A separate search, of a subproblem. */
  public static Search separate(Search search, Network net, Problem problem) {
    return deciding(search, net, problem, -1);
  }

  /** A separate search of the same problem, in which every bound counts. */
  public static Search withoutProof(Search search) {
    Search plain = search.with(search.limits().certifying(null));
    return separate(plain, search.network(), search.problem());
  }

  /** A separate search that closes once it knows whether some plan's objective meets the goal. */
  public static Search deciding(Search search, Network net, Problem problem, long goal) {
    return search.beside(net, problem, new BestKnown(problem, 0, goal, (upper, lower) -> {}));
  }
}
