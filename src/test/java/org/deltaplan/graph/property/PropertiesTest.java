package org.deltaplan.graph.property;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "path",
        "tree",
        "forest",
        "directed-path",
        "arborescence",
        "bidirectional-tree",
        "dag",
        "series-parallel",
        "complete",
        "width-1",
        "width-3",
        "width-4",
        "symmetric",
        "single-weight",
        "triangle"
      })
  void eachAgreesWithItsDefinition(String name) {
    Random random = new Random(name.hashCode());
    Set<Boolean> seen = new HashSet<>();
    for (int round = 0; round < 600; round++) {
      VersionGraph.Builder builder = VersionGraph.builder();
      int n = 1 + random.nextInt(round % 2 == 0 ? 4 : 9);
      double density = random.nextDouble();
      for (int v = 0; v < n; v++) {
        builder.version("v" + v, 1 + random.nextInt(4));
      }
      for (int pair = 0; pair < n * n; pair++) {
        if (pair / n != pair % n && random.nextDouble() < density * density) {
          builder.delta(pair / n, pair % n, 1 + random.nextInt(3), 1 + random.nextInt(2));
        }
      }
      VersionGraph graph = builder.build();
      boolean holds = Membership.holds(name, graph);
      assertEquals(
          holds, Properties.parse(name).against(graph).isEmpty(), graph.allDeltas()::toString);
      seen.add(holds && n > 1);
    }
    assertEquals(Set.of(true, false), seen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trees | trees",
        "Directed Paths | directed paths",
        "single weight DAGs of treewidth 3 | single-weight width-3 dags",
        "metrics | complete triangle graphs",
        "bidirectional trees with the triangle inequality | triangle bidirectional trees",
        "general graphs | all graphs"
      })
  void theWordsOfAPaperAreRead(String words, String spelt) {
    assertEquals(spelt, Properties.parse(words).toString());
    assertEquals(Properties.parse(words), Properties.parse(spelt));
  }

  @Test
  void anUnknownWordIsNamed() {
    String message =
        assertThrows(InputException.class, () -> Properties.parse("planar graphs")).getMessage();
    assertTrue(message.startsWith("'planar' names no class"), message);
  }
}
