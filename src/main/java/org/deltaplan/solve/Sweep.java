package org.deltaplan.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.deltaplan.graph.Trees;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Frontier;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** What an algorithm traces a frontier in: a range of storage, and the place to report plans. */
public final class Sweep {
  private final Search whole;
  private final BiConsumer<Long, Proof> proofs;
  private final TreeMap<Long, BestKnown.Entry> plans = new TreeMap<>();
  private final TreeMap<Long, Long> bounds = new TreeMap<>();
  private volatile @Nullable String whyIncomplete;

  /** Each better proof at a storage budget is passed on. */
  Sweep(Search whole, BiConsumer<Long, Proof> proofs) {
    this.proofs = proofs;
    this.whole = whole.with(new OtherBudgets(whole.network()).sharedIn(whole.limits()));
  }

  /** The network and the clock, with MSR or MMR at the largest storage of interest. */
  public Search scope() {
    return whole;
  }

  /** Reports a plan, which is kept if it is in range and no other is as good in both costs. */
  public synchronized void offer(int[] arcs) {
    Costs costs = Trees.costs(whole.network(), arcs);
    long retrieval = whole.problem().objective(costs);
    if (whole.problem().allows(costs) && retrieval < retrievalAt(costs.storage())) {
      plans
          .tailMap(costs.storage())
          .values()
          .removeIf(entry -> whole.problem().objective(entry.costs()) >= retrieval);
      plans.put(costs.storage(), new BestKnown.Entry(arcs.clone(), costs, 0, ""));
    }
  }

  /** Reports a proof that no plan within this storage has less retrieval. */
  public synchronized void bound(long storage, long retrieval) {
    bounds.merge(storage, retrieval, Math::max);
  }

  /** The same with a certificate, if one is wanted. */
  synchronized void prove(long storage, long retrieval, @Nullable Proof proof) {
    if (proof != null && retrieval > bounds.getOrDefault(storage, -1L)) {
      proofs.accept(storage, proof);
    }
    bound(storage, retrieval);
  }

  private long retrievalAt(long storage) {
    Map.Entry<Long, BestKnown.Entry> entry = plans.floorEntry(storage);
    return entry == null ? Long.MAX_VALUE : whole.problem().objective(entry.getValue().costs());
  }

  /** The plan of least retrieval so far within a storage budget. */
  synchronized Optional<int[]> bestWithin(long storage) {
    return Optional.ofNullable(plans.floorEntry(storage)).map(entry -> entry.getValue().arcs());
  }

  /** The best bound so far that holds at a storage budget. */
  synchronized Optional<Long> boundAt(long storage) {
    return bounds.tailMap(storage).values().stream().max(Long::compare);
  }

  /**
   * Searches at storage budgets that fall by a factor of 1 + ε, skipping those that a plan already
   * answers. Without an ε the step is 5%, and a small graph then has every gap filled.
   */
  public void walk(Solver solver) {
    whyIncomplete = new BudgetWalk(this, solver).run();
  }

  /** The plans and bounds so far, with the reason if the run was stopped. */
  synchronized Frontier checked(VersionGraph graph, @Nullable String whyStopped) {
    List<Frontier.Point> points = new ArrayList<>();
    for (BestKnown.Entry entry : plans.values()) {
      Plan plan = Plan.ofArcs(graph.network(), entry.arcs());
      Costs costs = Checker.check(graph, plan, whole.problem());
      points.add(new Frontier.Point(costs.storage(), whole.problem().objective(costs), plan));
    }
    List<Frontier.Bound> curve = new ArrayList<>();
    long strongest = -1;
    for (Map.Entry<Long, Long> bound : bounds.descendingMap().entrySet()) {
      if (bound.getValue() > retrievalAt(bound.getKey())) {
        throw new InvalidPlanException(
            "the bound at storage " + bound.getKey() + " is above a plan's retrieval.");
      }
      if (bound.getValue() > strongest) {
        strongest = bound.getValue();
        curve.add(new Frontier.Bound(bound.getKey(), strongest));
      }
    }
    Collections.reverse(curve);
    String message = whyStopped == null ? whyIncomplete : whyStopped;
    return new Frontier(points, curve, message == null, message);
  }
}
