package example;

import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Task;

/** Tries minimum arborescences on storage plus a growing multiple of retrieval. */
public final class WeightedSum extends Algorithm {
  public WeightedSum() {
    super("weighted-sum", "Arborescences on a weighted sum of both costs.", Problem.Kind.MSR);
  }

  @Override
  protected Plan plan(Task task) {
    VersionGraph graph = task.graph();
    // No plan retrieves faster than the shortest paths do.
    task.bound(task.costs(SpanningTrees.shortestPaths(graph)).sumRetrieval());
    for (long factor = 1; factor <= 1024 && !task.over(); factor *= 2) {
      task.offer(arborescence(graph, factor));
    }
    return SpanningTrees.minimumArborescence(graph);
  }

  private static Plan arborescence(VersionGraph graph, long factor) {
    return SpanningTrees.minimumArborescence(
        graph,
        version -> graph.size(version) + factor * graph.readCost(version),
        delta -> delta.storage() + factor * delta.retrieval());
  }
}
