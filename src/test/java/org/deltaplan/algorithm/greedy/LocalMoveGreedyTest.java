package org.deltaplan.algorithm.greedy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.deltaplan.Samples;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalMoveGreedyTest {
  private static final Limits LIMITS = Limits.seconds(60);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void makesTheMovesOfTheTextbookVersion(boolean allArcs) {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 16);
      Problem problem = Samples.between(random, graph, Problem.Kind.MSR);
      Result result = Solvers.named(allArcs ? "lmg-all" : "lmg").solve(graph, problem, LIMITS);
      assertEquals(textbook(graph, problem.budget(), allArcs), result.costs(), "seed " + seed);
    }
  }

  @Test
  void fallsIntoThePapersTrap() {
    VersionGraph chain =
        Graphs.parse("0 1 10000000 0\n0 2 1000 0\n0 3 1000000 0\n1 2 999 999\n2 3 999000 999000\n");
    assertEquals(
        999_000, Solvers.named("lmg").solve(chain, Problem.msr(11_000_999), LIMITS).objective());
    assertEquals(
        999, Solvers.named("mip").solve(chain, Problem.msr(11_000_999), LIMITS).objective());
  }

  /** Prices every move from scratch, with the checker. */
  private static Costs textbook(VersionGraph graph, long budget, boolean allArcs) {
    Network net = graph.network();
    int[] plan = Arborescence.ofStorage(net).arcs();
    while (true) {
      long[] before = Checker.retrievals(graph, Plan.ofArcs(net, plan));
      Costs now = Checker.check(graph, Plan.ofArcs(net, plan));
      int best = -1;
      long[] bestMove = null;
      for (int arc = 0; arc < (allArcs ? net.arcs() : net.versions()); arc++) {
        int[] next = plan.clone();
        next[net.head(arc)] = arc;
        Costs then;
        try {
          then = Checker.check(graph, Plan.ofArcs(net, next));
        } catch (InvalidPlanException cycle) {
          continue;
        }
        long[] move = {now.sumRetrieval() - then.sumRetrieval(), then.storage() - now.storage()};
        boolean slower =
            Checker.retrievals(graph, Plan.ofArcs(net, next))[net.head(arc)]
                > before[net.head(arc)];
        if (!slower
            && then.storage() <= budget
            && (move[0] > 0 || move[1] < 0)
            && (best < 0 || better(move, bestMove))) {
          best = arc;
          bestMove = move;
        }
      }
      if (best < 0) {
        return now;
      }
      plan[net.head(best)] = best;
    }
  }

  private static boolean better(long[] a, long[] b) {
    if (a[1] > 0 && b[1] > 0) {
      return BigInteger.valueOf(a[0])
              .multiply(BigInteger.valueOf(b[1]))
              .compareTo(BigInteger.valueOf(b[0]).multiply(BigInteger.valueOf(a[1])))
          > 0;
    }
    return (a[1] > 0 || b[1] > 0 || a[0] == b[0]) ? a[1] < b[1] : a[0] > b[0];
  }
}
