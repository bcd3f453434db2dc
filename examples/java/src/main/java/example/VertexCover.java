package example;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.Choices;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** Vertex cover to BMR. docs/own-reduction.md explains it. */
public class VertexCover implements Reduction<VertexCover.Source, List<Integer>> {
  public record Edge(int u, int v) {}

  public record Source(int vertices, List<Edge> edges) {}

  @Override
  public String name() {
    return "vertex-cover";
  }

  @Override
  public Source draw(Choices choices) {
    int vertices = choices.between(1, 5);
    List<Edge> edges = new ArrayList<>();
    for (int v = 0; v < vertices; v++) {
      for (int u = 0; u < v; u++) {
        if (choices.flip()) {
          edges.add(new Edge(u, v));
        }
      }
    }
    return new Source(vertices, edges);
  }

  @Override
  public Iterable<List<Integer>> candidates(Source source) {
    return Reduction.subsets(0, source.vertices() - 1);
  }

  @Override
  public OptionalLong value(Source source, List<Integer> cover) {
    return source.edges().stream().allMatch(e -> cover.contains(e.u()) || cover.contains(e.v()))
        ? OptionalLong.of(cover.size())
        : OptionalLong.empty();
  }

  /** The vertices come first, then the edges, and last the hub. */
  @Override
  public VersionGraph graph(Source source) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < source.vertices(); v++) {
      graph.version("v" + v, 1);
    }
    for (Edge e : source.edges()) {
      int edge = graph.version("e" + e.u() + "_" + e.v(), 1);
      graph.delta(e.u(), edge, 0, 1).delta(e.v(), edge, 0, 1);
    }
    int hub = graph.version("hub", 0);
    for (int v = 0; v < source.vertices(); v++) {
      graph.delta(hub, v, 0, 1);
    }
    return graph.build();
  }

  @Override
  public Problem problem(Source source) {
    return Problem.bmr(1);
  }

  @Override
  public List<Integer> decode(Source source, Plan plan) {
    int n = source.vertices();
    return IntStream.range(0, n + source.edges().size())
        .filter(plan::isMaterialised)
        .mapToObj(version -> version < n ? version : source.edges().get(version - n).u())
        .distinct()
        .toList();
  }

  @Override
  public OptionalLong optimum(Source source, long best) {
    return OptionalLong.of(best);
  }

  @Override
  public String assumptions() {
    return "dags";
  }

  @Override
  public String factor() {
    return "alpha";
  }
}
