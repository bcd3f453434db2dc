package org.deltaplan.instance.generate;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/** The families of graphs, by name. docs/instances.md lists their parameters. */
public final class Generators {
  private record Family(
      String name,
      List<String> parameters,
      BiFunction<FamilyParameters, Random, VersionGraph> make) {}

  private static final List<Family> FAMILIES =
      List.of(
          shape("path", Shapes::path),
          shape("star", Shapes::star),
          shape("tree", Shapes::tree),
          shape("series-parallel", Shapes::seriesParallel),
          shape("partial-k-tree", Shapes::partialKTree, "width", "keep"),
          shape("er", Shapes::erdosRenyi, "probability"),
          shape("complete", Shapes::complete),
          shape("gadgets", Shapes::gadgets),
          new Family("history", History.PARAMETERS, History::generate));

  private Generators() {}

  private static Family shape(String name, Consumer<GraphDraft> edges, String... own) {
    return new Family(
        name,
        Stream.concat(GraphDraft.PARAMETERS.stream(), Stream.of(own)).toList(),
        (settings, random) -> {
          GraphDraft draft = new GraphDraft(settings, random);
          edges.accept(draft);
          return draft.graph();
        });
  }

  public static List<String> families() {
    return FAMILIES.stream().map(Family::name).toList();
  }

  /** The names of a family's parameters, which are its command's flags without the dashes. */
  public static List<String> parameters(String family) {
    return Stream.concat(named(family).parameters.stream(), AccessWeights.PARAMETERS.stream())
        .toList();
  }

  /** A graph of one of the {@link #families}, with the defaults for its other parameters. */
  public static VersionGraph generate(String family, int versions, long seed) {
    return generate(family, Map.of("versions", Integer.toString(versions)), seed);
  }

  /**
   * Parameters left out take their defaults. An unknown or bad one is an {@link InputException}.
   */
  public static VersionGraph generate(String family, Map<String, String> parameters, long seed) {
    Family chosen = named(family);
    for (String name : parameters.keySet()) {
      if (!parameters(family).contains(name)) {
        throw new InputException(
            family
                + " has no parameter '"
                + name
                + "'. It takes "
                + String.join(", ", parameters(family))
                + ".");
      }
    }
    FamilyParameters settings = new FamilyParameters(family, parameters);
    AccessWeights weights = new AccessWeights(settings);
    Random random = random(seed);
    return weights.drawnFor(chosen.make.apply(settings, random), random);
  }

  /**
   * The paper's random compression: every storage cost, of a delta or a whole version, is scaled by
   * its own factor between 0.3 and 1, and every retrieval cost rises by 20%. Both are rounded down.
   */
  public static VersionGraph compressed(VersionGraph graph, long seed) {
    Random random = random(seed);
    Network net = graph.network();
    VersionGraph.Builder result = VersionGraph.builder();
    for (int arc = 0; arc < net.arcs(); arc++) {
      long storage = Numbers.scale(net.storage(arc), 0.3 + 0.7 * random.nextDouble());
      long retrieval = net.retrieval(arc) + net.retrieval(arc) / 5;
      if (net.materialises(arc)) {
        result.version(graph.name(arc), storage, retrieval, graph.weight(arc));
      } else {
        result.delta(net.tail(arc), net.head(arc), storage, retrieval);
      }
    }
    return result.build();
  }

  /** Random's sequence is specified, but its first draws barely differ between nearby seeds. */
  private static Random random(long seed) {
    long mixed = seed * 0x9e3779b97f4a7c15L;
    return new Random(mixed ^ (mixed >>> 29));
  }

  private static Family named(String name) {
    return FAMILIES.stream()
        .filter(family -> family.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown family '"
                        + name
                        + "'. Use one of "
                        + String.join(", ", families())
                        + "."));
  }
}
