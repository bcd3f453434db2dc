package org.deltaplan.instance.generate;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;

class AccessWeightsTest {
  private static List<Long> weights(String options) {
    VersionGraph graph = Graphs.parse(Cli.line("generate " + options).exits(0).out());
    return IntStream.range(0, graph.versions()).mapToObj(graph::weight).toList();
  }

  @Test
  void zipfsLawGoesByRank() {
    List<Long> harmonic = List.of(10L, 12L, 15L, 20L, 30L, 60L);
    assertEquals(harmonic, weights("path --versions 6 --weights recent --max-weight 60"));
    List<Long> shuffled = weights("tree --versions 6 --weights zipf --max-weight 60");
    assertNotEquals(harmonic, shuffled);
    assertEquals(harmonic, shuffled.stream().sorted().toList());
    assertEquals(
        List.of(1L, 1L, 2L, 8L),
        weights("history --versions 4 --weights recent --max-weight 8 --zipf-exponent 2"));
  }

  @Test
  void uniformWeightsCoverTheirRange() {
    assertEquals(
        List.of(1L, 2L, 3L),
        weights("star --weights uniform --max-weight 3").stream().distinct().sorted().toList());
  }

  @Test
  void weightsChangeNoCost() {
    for (String family : Generators.families()) {
      assertEquals(
          Generators.generate(family, Map.of(), 4).allDeltas(),
          Generators.generate(family, Map.of("weights", "zipf"), 4).allDeltas());
    }
  }

  @Test
  void anOptionWithNoEffectIsRefused() {
    Cli.line("generate path --max-weight 5").exits(2).says("needs weights uniform");
    Cli.line("generate path --weights uniform --zipf-exponent 2")
        .exits(2)
        .says("needs weights zipf");
    Cli.line("generate path --weights normal").exits(2).says("one of equal");
  }
}
