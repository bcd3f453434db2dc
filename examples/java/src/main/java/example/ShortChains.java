package example;

import java.nio.file.Path;
import org.deltaplan.algorithm.mip.FlowModel;
import org.deltaplan.algorithm.mip.ModelResult;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.algorithm.mip.Sum;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;

/**
 * The best plan in which no chain has more than so many deltas, and one version is stored whole.
 */
public final class ShortChains {
  public static ModelResult solve(VersionGraph graph, Problem problem, int longest, String pinned) {
    PlanModel model = new FlowModel().build(graph, problem);
    int[] depth = new int[graph.versions()];
    for (int v = 0; v < depth.length; v++) {
      depth[v] = model.integer("depth_" + v, longest);
    }
    for (Delta delta : graph.allDeltas()) {
      // At least 1 if the delta is stored. Otherwise at least -longest, which always holds.
      Sum rise = Sum.of(depth[delta.to()]).plus(-1, depth[delta.from()]);
      model.atLeast("deeper", rise.plus(-(longest + 1L), model.stored(delta)), -longest);
    }
    model.equal("pin", Sum.of(model.materialised(graph.version(pinned))), 1);
    return model.solve(Limits.seconds(60));
  }

  /** Takes a graph, a storage budget, the most deltas in a chain, and a version. */
  public static void main(String[] args) {
    VersionGraph graph = Graphs.read(Path.of(args[0]));
    Problem problem = Problem.msr(Long.parseLong(args[1]));
    System.out.println(solve(graph, problem, Integer.parseInt(args[2]), args[3]));
  }
}
