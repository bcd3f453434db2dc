package org.deltaplan.instance.graphclass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.property.Membership;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.SameDeltas;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnumerationTest {
  private static List<VersionGraph> all(Properties properties, int versions, long maxCost) {
    List<VersionGraph> graphs = new ArrayList<>();
    new Enumeration(new GraphSpace(properties, false, 1, maxCost), versions)
        .graphs()
        .forEachRemaining(graphs::add);
    return graphs;
  }

  private static String spelt(VersionGraph graph) {
    return graph.allVersions() + " " + graph.allDeltas();
  }

  /** Labelled graphs on 1 to 4 versions: n!, n^(n-1), Cayley's n^(n-2), and Robinson's DAGs. */
  @ParameterizedTest
  @CsvSource({
    "directed-path, 1, 2, 6, 24",
    "arborescence, 1, 2, 9, 64",
    "bidirectional-tree, 1, 1, 3, 16",
    "tree, 1, 3, 27, 432",
    "dag, 1, 3, 25, 543",
    "symmetric series-parallel, 1, 2, 8, 63",
    "complete, 1, 1, 1, 1",
    "general, 1, 4, 64, 4096"
  })
  void theCountsAreThePublishedOnes(String words, int one, int two, int three, int four) {
    List<VersionGraph> graphs = all(Properties.parse(words), 4, 1);
    assertEquals(one + two + three + four, graphs.size());
    assertEquals(
        four,
        graphs.stream()
            .filter(graph -> graph.versions() == 4)
            .map(EnumerationTest::spelt)
            .distinct()
            .count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"triangle", "symmetric", "path triangle", "complete symmetric triangle"})
  void aClassHasJustTheGraphsThatPassItsDefinition(String words) {
    Set<String> expected = new HashSet<>();
    for (VersionGraph graph : all(Properties.parse("single-weight"), 3, 2)) {
      if (Membership.holds(words, graph)) {
        expected.add(spelt(graph));
      }
    }
    List<VersionGraph> graphs = all(Properties.parse("single-weight " + words), 3, 2);
    assertEquals(expected.size(), graphs.size());
    assertTrue(graphs.stream().map(EnumerationTest::spelt).allMatch(expected::contains));
  }

  @Test
  void aTriangleThatIsBrokenIsLeftOutAndAFixedShapeStays() {
    VersionGraph shape = Graphs.parse("0 a 1 0\n0 b 1 0\n0 c 1 0\na b 1 1\nb c 1 1\na c 1 1\n");
    Properties fixed = Properties.of(new SameDeltas(shape)).and(Properties.parse("single-weight"));
    List<VersionGraph> free = all(fixed, 3, 3);
    assertEquals(729, free.size());
    long kept = free.stream().filter(graph -> Membership.holds("triangle", graph)).count();
    assertTrue(kept < 729);
    assertEquals(kept, all(fixed.and(Properties.parse("triangle")), 3, 3).size());
  }

  @ParameterizedTest
  @CsvSource({
    "--shape directed-path, directed-path",
    "--shape arborescence --triangle, arborescence triangle",
    "--shape bidirectional-tree, bidirectional-tree",
    "--shape dag --width 3, dag width-3",
    "--shape complete --triangle --symmetric, complete triangle symmetric"
  })
  void generateWritesAMember(String options, String words, @TempDir Path folder) {
    Path file = folder.resolve("graph.txt");
    Cli.line("generate class --versions 30 --out {} " + options, file).exits(0);
    assertEquals(30, Graphs.read(file).versions());
    assertTrue(Membership.holds(words, Graphs.read(file)));
    Cli.line("generate class --versions 3 --shape dag --shape complete")
        .exits(2)
        .says("found none");
  }
}
