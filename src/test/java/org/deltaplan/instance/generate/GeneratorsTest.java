package org.deltaplan.instance.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Elimination;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.Partition;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.JGraphT;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.AsWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
  static List<String> families() {
    return Generators.families();
  }

  private static List<Long> arcs(VersionGraph graph) {
    Network net = graph.network();
    return IntStream.range(0, net.arcs())
        .boxed()
        .flatMap(
            a ->
                Stream.of((long) net.tail(a), (long) net.head(a), net.storage(a), net.retrieval(a)))
        .toList();
  }

  private static Network make(String family, long seed, String... pairs) {
    Map<String, String> parameters = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      parameters.put(pairs[i], pairs[i + 1]);
    }
    return Generators.generate(family, parameters, seed).network();
  }

  @ParameterizedTest
  @MethodSource("families")
  void theSeedDecidesTheGraphAndTheCommandGivesTheSame(String family) {
    List<Long> first = arcs(Generators.generate(family, Map.of("versions", "60"), 5));
    assertEquals(
        first,
        arcs(
            Graphs.parse(
                Cli.run("generate", family, "--versions", 60, "--seed", 5).exits(0).out())));
    assertNotEquals(first, arcs(Generators.generate(family, Map.of("versions", "60"), 6)));
    for (int n = 1; n < 30; n++) {
      assertEquals(n, make(family, n, "versions", "" + n).versions());
    }
    Generators.parameters(family)
        .forEach(
            name ->
                Cli.run("generate", family, "--" + name, "-7").exits(2).says(name + " must be"));
  }

  @Test
  void shapesHaveTheirStructure() {
    for (int seed = 0; seed < 20; seed++) {
      for (String family : List.of("path", "star", "tree")) {
        assertTrue(Neighbours.isForest(make(family, seed)));
        assertEquals(100 + 2 * 99, make(family, seed).arcs());
        assertEquals(100 + 99, make(family, seed, "one-way", "1").arcs());
      }
      assertEquals(2, Elimination.widthAtMost(Neighbours.of(make("series-parallel", seed))));
      Network full = make("partial-k-tree", seed, "width", "4", "keep", "1");
      assertEquals(4, Elimination.widthAtMost(Neighbours.of(full)));
      assertEquals(100 + 2 * (4 * 100 - 10), full.arcs());
      assertEquals(1, Partition.weak(make("partial-k-tree", seed, "keep", "0.1")).count());
    }
    assertEquals(99, make("star", 1).outDegree(0));
  }

  @Test
  void randomPairsFollowTheirProbability() {
    assertEquals(100, make("er", 1, "probability", "0").arcs());
    assertEquals(100 * 100, make("er", 1, "probability", "1").arcs());
    int pairs = (make("er", 1, "versions", "1000", "probability", "0.02").arcs() - 1000) / 2;
    assertEquals(9_990, pairs, 400); // four standard deviations
  }

  @Test
  void symmetricCostsAreOneNumberPerEdge() {
    VersionGraph graph =
        Generators.generate("er", Map.of("costs", "symmetric", "max-delta", "1e9"), 3);
    Network net = graph.network();
    for (int arc = net.versions(); arc < net.arcs(); arc++) {
      assertEquals(net.storage(arc), net.retrieval(graph.arc(net.head(arc), net.tail(arc))));
    }
  }

  /** The ranges are those of the five natural graphs of Guo et al. */
  @Test
  void aHistoryLiesWithinTheRangeOfRealOnes() {
    Network net = make("history", 1, "versions", "30000");
    long[] costs =
        IntStream.range(net.versions(), net.arcs()).mapToLong(net::storage).sorted().toArray();
    assertEquals(2.6, costs.length / 30_000.0, 0.3);
    assertEquals(
        0.12, Arrays.stream(costs).filter(cost -> cost == 0).count() / (double) costs.length, 0.1);
    assertEquals(400, (double) costs[costs.length / 2], 250);
    assertTrue(costs[costs.length - 1] > 1_000_000);
    assertEquals(25, Elimination.widthAtMost(Neighbours.of(net)), 15);
    assertEquals(1, Partition.weak(net).count());
  }

  @Test
  void aCompleteGraphWithOpposedCostsTradesOneCostForTheOther() {
    VersionGraph graph =
        Generators.generate("complete", Map.of("versions", "30", "costs", "opposed"), 4);
    assertEquals(30 * 29, graph.deltas());
    for (Delta delta : graph.allDeltas()) {
      assertEquals(1010.5, (double) (delta.storage() + delta.retrieval()), 9.5);
      assertTrue(delta.retrieval() >= 1 && delta.retrieval() <= 1000);
      assertEquals(
          new Delta(delta.to(), delta.from(), delta.storage(), delta.retrieval()),
          graph.delta(delta.to(), delta.from()).orElseThrow());
    }
    assertTrue(graph.allDeltas().stream().map(Delta::storage).distinct().count() > 300);
    Cli.line("generate complete --versions 8000").exits(2).says("over the limit");
  }

  @Test
  void reachJoinsTheVersionsWithinSoManyStepsAtNoMoreThanTheStepsCost() {
    for (int seed = 0; seed < 5; seed++) {
      VersionGraph steps = Generators.generate("history", 150, seed);
      VersionGraph far =
          Generators.generate("history", Map.of("versions", "150", "reach", "4"), seed);
      assertEquals(steps.allVersions(), far.allVersions());
      assertTrue(far.allDeltas().containsAll(steps.allDeltas()));
      Graph<Version, Delta> graph = JGraphT.toGraph(steps);
      var hops = new FloydWarshallShortestPaths<>(graph);
      var sums =
          new FloydWarshallShortestPaths<>(
              new AsWeightedGraph<>(graph, delta -> (double) delta.storage(), false, false));
      List<Version> versions = steps.allVersions();
      for (int u = 0; u < 150; u++) {
        for (int v = 0; v < 150; v++) {
          boolean near = u != v && hops.getPathWeight(versions.get(u), versions.get(v)) <= 4;
          assertEquals(near, far.delta(u, v).isPresent());
          assertTrue(
              !near
                  || far.delta(u, v).orElseThrow().storage()
                      <= sums.getPathWeight(versions.get(u), versions.get(v)));
        }
      }
    }
  }

  @Test
  void alongAChainALongerDeltaCostsMoreButLessThanItsSteps() {
    VersionGraph chain = Generators.generate("history", Map.of("merges", "0", "reach", "15"), 2);
    for (int u = 0; u < 85; u++) {
      long sum = 0;
      long shorter = 0;
      for (int v = u + 1; v <= u + 15; v++) {
        long cost = chain.delta(u, v).orElseThrow().storage();
        sum += chain.delta(v - 1, v).orElseThrow().storage();
        assertTrue(shorter <= cost && cost <= sum);
        shorter = cost;
      }
      assertTrue(chain.delta(u, u + 1).orElseThrow().storage() < shorter && shorter < sum);
    }
  }

  /** The checksums are those of the released program's output. */
  @ParameterizedTest
  @CsvSource({
    "history --versions 5000 --weights zipf, 516020437",
    "history --versions 3000 --merges 0.9 --lag 20 --seed 3, 2973492510",
    "er --one-way 0.3, 2830933426",
    "tree --costs single --one-way 0.3, 914577253",
    "partial-k-tree --costs symmetric, 4226087841"
  })
  void aSeedKeepsItsGraph(String options, long checksum) {
    CRC32 crc = new CRC32();
    crc.update(Cli.line("generate " + options).exits(0).out().getBytes(UTF_8));
    assertEquals(checksum, crc.getValue());
  }

  @Test
  void compressionScalesStorageAndRetrieval() {
    VersionGraph graph =
        Generators.generate("tree", Map.of("versions", "1000", "max-delta", "1e9"), 1);
    Network before = graph.network();
    Network after = Generators.compressed(graph, 2).network();
    double factors = 0;
    for (int arc = 0; arc < before.arcs(); arc++) {
      double factor = (double) after.storage(arc) / (double) before.storage(arc);
      assertEquals(0.65, factor, 0.351);
      assertEquals(before.retrieval(arc) * 6 / 5, after.retrieval(arc));
      factors += factor;
    }
    assertEquals(0.65, factors / before.arcs(), 0.02);
  }

  @Test
  void mistakesAreNamed() {
    assertTrue(
        assertThrows(InputException.class, () -> make("path", 1, "verions", "3"))
            .getMessage()
            .contains("'verions'"));
    assertTrue(
        assertThrows(InputException.class, () -> make("ring", 1)).getMessage().contains("'ring'"));
    Cli.line("generate er --versions 1e6 --probability 0.5").exits(2).says("over the limit");
    Cli.line("generate path --json").exits(2).says("--json needs --out");
    Cli.line("generate").exits(2).says("generate --help");
  }
}
