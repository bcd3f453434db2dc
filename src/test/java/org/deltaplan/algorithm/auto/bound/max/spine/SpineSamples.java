package org.deltaplan.algorithm.auto.bound.max.spine;

import java.util.Random;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;

/** Graphs that the spine program suits, and its proofs. */
public final class SpineSamples {
  private SpineSamples() {}

  /** Points on a line, where a long delta takes less than the short ones that it skips. */
  public static VersionGraph history(Random random, int versions, int reach) {
    VersionGraph.Builder graph = VersionGraph.builder();
    int copy = 20 + random.nextInt(200);
    double growth = random.nextBoolean() ? 1 : 0.4;
    int[] at = new int[versions];
    for (int v = 0; v < versions; v++) {
      graph.version("v" + v, copy + random.nextInt(copy / 4), random.nextInt(8) == 0 ? 3 : 0, 1);
      at[v] = v == 0 ? 0 : at[v - 1] + 1 + random.nextInt(10);
      for (int u = Math.max(0, v - reach); u < v; u++) {
        long size = (long) (3 * Math.pow(at[v] - at[u], 0.7)) + random.nextInt(2);
        graph.delta(u, v, size, size).delta(v, u, (long) (growth * size), size);
      }
    }
    return graph.build();
  }

  /** A program that has run to its end, at a random fineness and in a random direction. */
  static SpineProgram solved(Network net, long radius, long storage, Random random) {
    SpineProgram.Pass pass = new SpineProgram.Pass(random.nextInt(3), random.nextBoolean());
    SpineProgram program = SpineProgram.forBound(Arcs.of(net), radius, storage, pass);
    boolean more = true;
    while (more) {
      more = program.advance();
    }
    return program;
  }

  /** A proof by the rule for spines, for BMR at this radius. It must be feasible. */
  public static String proof(VersionGraph graph, long radius, Random random) {
    Network net = graph.network();
    SpineProgram program =
        solved(net, radius, Trees.costs(net, ShortestPaths.plan(net)).storage(), random);
    Solver alone =
        Claims.certifyingFromNothing(search -> search.prove(program.bound(), program.proof()));
    return Proofs.solve(alone, graph, Problem.bmr(radius), Limits.seconds(120)).proof();
  }
}
