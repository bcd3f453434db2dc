package org.deltaplan.lab.search;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.instance.graphclass.Wiring;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;

/**
 * Random changes to a candidate's numbers. A bad instance rests on ties and near ties between
 * costs, so most moves change several costs together, or set one from others.
 */
final class CostMoves {
  private final GraphSpace space;
  private final SplittableRandom random;
  private final boolean singleWeight;

  CostMoves(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    singleWeight = space.properties().has(CostRule.SINGLE_WEIGHT);
  }

  Candidate changed(Candidate candidate) {
    Outline outline = candidate.outline;
    long[] costs = candidate.costs.clone();
    int one = anyCost(outline);
    long old = costs[one];
    long shift = varied(outline, costs, old) - old;
    int slack = costs.length - 1;
    boolean withSlack = random.nextBoolean();
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3, 4 -> costs[one] += shift;
      case 5, 6 -> {
        costs[one] += shift;
        do {
          int other = random.nextInt(6) == 0 ? slack : anyCost(outline);
          costs[other] += other == one ? 0 : random.nextInt(3) == 0 ? -shift : shift;
        } while (random.nextInt(3) == 0);
      }
      case 7, 8 -> {
        boolean alike = random.nextBoolean();
        int nodes = 2 * outline.nodes();
        IntPredicate ofKind = i -> (i < nodes) == (one < nodes) && i % 2 == one % 2;
        change(costs, i -> costs[i] == old && (!alike || ofKind.test(i)), cost -> cost + shift);
      }
      case 9 -> {
        long near = CostLaw.skewed(random, old);
        change(costs, i -> Math.abs(costs[i] - old) <= near, cost -> cost + shift);
      }
      case 10, 11 -> {
        // Moving every way into a version keeps the differences, which are what algorithms weigh.
        int head = head(outline, one / 2);
        change(
            costs,
            i -> i < slack && i % 2 == one % 2 && head(outline, i / 2) == head,
            cost -> cost + shift);
      }
      case 12 -> {
        long by = random.nextBoolean() ? shift : space.maxCost() - largest(costs);
        change(costs, i -> costs[i] >= old && (i < slack || withSlack), cost -> cost + by);
      }
      default -> scale(costs, random.nextBoolean() ? old : random.nextInt(3), withSlack);
    }
    return candidate.repriced(costs);
  }

  /** Multiplies the costs from some size up, often by as much as there is room for. */
  private void scale(long[] costs, long from, boolean withSlack) {
    double room = (double) space.maxCost() / Math.max(1, largest(costs));
    double factor =
        switch (random.nextInt(4)) {
          case 0 -> room;
          case 1 -> Math.max(1, Math.floor(room));
          case 2 -> 1 + (room - 1) * random.nextDouble();
          default -> spread();
        };
    int side = singleWeight || random.nextBoolean() ? -1 : random.nextInt(2);
    int slack = costs.length - 1;
    change(
        costs,
        i -> i == slack ? withSlack : costs[i] >= from && i % 2 != side,
        cost -> Math.round(cost * factor));
  }

  static void change(long[] costs, IntPredicate which, LongUnaryOperator how) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] = which.test(i) ? how.applyAsLong(costs[i]) : costs[i];
    }
  }

  /** Goes on in the direction that led from an earlier candidate of the same outline to this. */
  Candidate extrapolated(Candidate earlier, Candidate now) {
    long[] costs = now.costs.clone();
    double times = (double) CostLaw.skewed(random, random.nextBoolean() ? 4 : space.maxCost());
    for (int i = 0; i < costs.length - 1; i++) {
      long step = costs[i] - earlier.costs[i];
      long room = step > 0 ? space.maxCost() - costs[i] : costs[i] - space.minCost();
      times = step == 0 || room <= 0 ? times : Math.min(times, (double) room / Math.abs(step));
    }
    for (int i = 0; i < costs.length; i++) {
      costs[i] +=
          Math.round(Math.min((double) space.maxCost(), times * (costs[i] - earlier.costs[i])));
    }
    return now.repriced(costs);
  }

  /** Gives each slot the costs that it has in the graph, once the class has repaired them. */
  static Candidate settled(Find find) {
    Candidate candidate = find.candidate();
    Wiring wiring = candidate.outline.wiring;
    Network net = find.instance().graph().network();
    long[] costs = candidate.costs.clone();
    boolean[] seen = new boolean[candidate.slots()];
    for (int arc = 0; arc < net.arcs(); arc++) {
      int slot = wiring.slot(arc);
      if (slot != Wiring.NO_SLOT) {
        costs[2 * slot] = Math.max(seen[slot] ? costs[2 * slot] : 0, net.storage(arc));
        costs[2 * slot + 1] = Math.max(seen[slot] ? costs[2 * slot + 1] : 0, net.retrieval(arc));
        seen[slot] = true;
      }
    }
    return candidate.withCosts(costs);
  }

  /** Another budget: tight for the plan, or just at or below what some other plan spends. */
  Candidate rebudgeted(Candidate candidate, Find last) {
    Problem problem = last.instance().problem();
    Costs theirs = last.score().result().costs();
    long slack = candidate.slack();
    Network net = last.instance().graph().network();
    int move = random.nextInt(8);
    if (move == 0) {
      long room = problem.budget() - References.leastSpent(net, problem.kind());
      return candidate.withSlack(random.nextBoolean() ? 0 : Math.max(0, room), true);
    }
    if (move <= 2) {
      return candidate.withSlack(0, false);
    }
    if (move == 3 && theirs != null) {
      slack -= problem.budget() - problem.spent(theirs) + random.nextInt(2);
    } else if (move == 4) {
      int arc = random.nextInt(net.arcs());
      slack =
          Math.abs(net.storage(net.head(arc)) - (arc < net.versions() ? 0 : net.storage(arc))) - 1;
    } else {
      slack = varied(candidate.outline, candidate.costs, slack);
    }
    return candidate.withSlack(Math.max(0, slack), candidate.fromLeast);
  }

  private long varied(Outline outline, long[] costs, long cost) {
    int sign = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(12)) {
      case 0 -> CostLaw.skewed(random, space.maxCost());
      case 1 -> space.minCost() + (random.nextBoolean() ? 0 : random.nextInt(3));
      case 2 -> random.nextBoolean() ? space.maxCost() : largest(costs);
      case 3, 4 -> costs[anyCost(outline)] + random.nextInt(3) - 1;
      case 5 ->
          Math.abs(costs[anyCost(outline)] + sign * costs[anyCost(outline)])
              + random.nextInt(3)
              - 1;
      case 6 -> cost + sign;
      case 7, 8, 9 -> cost + sign * CostLaw.skewed(random, cost + 1);
      default -> (long) Math.min(2e18, (cost + 0.5) * spread());
    };
  }

  /** A factor between 1/4 and 4, mostly near 1. */
  private double spread() {
    double far = 1 + 3 * random.nextDouble() * random.nextDouble();
    return random.nextBoolean() ? far : 1 / far;
  }

  /** The place of a cost that the class leaves free. */
  private int anyCost(Outline outline) {
    int slot = random.nextInt(outline.slots());
    boolean retrieval =
        slot < outline.nodes()
            ? space.weighted() && random.nextInt(6) == 0
            : !singleWeight && random.nextBoolean();
    return 2 * slot + (retrieval ? 1 : 0);
  }

  private static int head(Outline outline, int slot) {
    return slot < outline.nodes() ? slot : outline.links[slot - outline.nodes()].to();
  }

  private static long largest(long[] costs) {
    long largest = 0;
    for (int i = 0; i < costs.length - 1; i++) {
      largest = Math.max(largest, costs[i]);
    }
    return largest;
  }

  /** Brings the costs back into the class. */
  static long[] clamp(Outline outline, long[] costs) {
    GraphSpace space = outline.space;
    boolean singleWeight = space.properties().has(CostRule.SINGLE_WEIGHT);
    for (int slot = 0; slot < outline.slots(); slot++) {
      costs[2 * slot] = space.clamp(costs[2 * slot]);
      long retrieval = costs[2 * slot + 1];
      if (slot < outline.nodes()) {
        costs[2 * slot + 1] =
            space.weighted() ? Math.max(0, Math.min(space.maxCost(), retrieval)) : 0;
      } else {
        costs[2 * slot + 1] = singleWeight ? costs[2 * slot] : space.clamp(retrieval);
      }
    }
    costs[costs.length - 1] =
        Math.max(-1, Math.min(Network.MAX_TOTAL / 4, costs[costs.length - 1]));
    return costs;
  }
}
