package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.Samples;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlTest {
  private static final String FILE =
      """
      <graphml><key id='s' for='node' attr.name='size'><default>9</default></key>
      <key id='c' for='edge' attr.name='storage'/><key id='r' for='edge' attr.name='retrieval'/>
      <graph edgedefault='directed'>
      <node id='a'><data key='s'>5</data></node>
      <node id='b'/>
      <edge source='a' target='b'><data key='c'>1</data><data key='r'>2</data></edge>
      </graph></graphml>
      """;

  @TempDir Path folder;

  private static void assertReadsBack(VersionGraph graph) throws IOException {
    StringWriter text = new StringWriter();
    GraphExport.of(graph).writeGraphMl(text);
    VersionGraph back = Graphs.parse(text.toString());
    assertEquals(graph.allVersions(), back.allVersions());
    assertEquals(graph.allDeltas(), back.allDeltas());
  }

  @Test
  void ourExportReadsBackUnchanged() throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      assertReadsBack(Samples.graph(Samples.random(seed), 12));
    }
    VersionGraph.Builder odd = VersionGraph.builder();
    for (String name :
        List.of(
            "2",
            "0",
            "NaN",
            " ",
            "v1",
            "<a>&amp;\"",
            "bell\u0007 + 5%",
            "bell\\x07 + 5%",
            "a\r\nb",
            "é😀")) {
      odd.version(name, (1L << 53) + 1, 3, 0);
    }
    assertReadsBack(odd.delta(1, 0, (1L << 53) + 3, 0).build());
  }

  /** The libraries wrote these files; see make.py beside them. */
  @ParameterizedTest
  @CsvSource({
    "networkx-arcs,''",
    "networkx-nodes,''",
    "igraph-arcs,''",
    "igraph-nodes,''",
    "igraph-unnamed,n"
  })
  void filesOfNetworkxAndIgraphHoldTheSameGraph(String file, String prefix) {
    VersionGraph graph = Graphs.read(Path.of("src/test/resources/graphml", file + ".graphml"));
    assertEquals(
        List.of(
            new Version(prefix + 1, 1000),
            new Version(prefix + 2, 1100),
            new Version(prefix + 3, 1250)),
        graph.allVersions());
    assertEquals(
        List.of(new Delta(1, 0, 20, 25), new Delta(0, 1, 120, 150), new Delta(1, 2, 300, 410)),
        graph.allDeltas());
  }

  @Test
  void defaultsAndDirectionsAreKept() {
    assertEquals(
        List.of(new Version("a", 5), new Version("b", 9)), Graphs.parse(FILE).allVersions());
    List<Delta> both = List.of(new Delta(1, 0, 1, 2), new Delta(0, 1, 1, 2));
    String undirected = FILE.replace("'directed'", "'undirected'");
    assertEquals(both, Graphs.parse(undirected).allDeltas());
    assertEquals(both, Graphs.parse(FILE.replace("<edge ", "<edge directed='false' ")).allDeltas());
    assertEquals(1, Graphs.parse(undirected.replace("<edge ", "<edge directed='true' ")).deltas());
  }

  @Test
  void oneCostServesAsBothWithAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("g.xml"),
            FILE.replace("'storage'", "'weight'").replace("'retrieval'", "'colour'"));
    List<String> warnings = new ArrayList<>();
    assertEquals(List.of(new Delta(0, 1, 1, 1)), Graphs.read(file, warnings::add).allDeltas());
    assertTrue(warnings.toString().contains("'weight' serves as both"), warnings::toString);
  }

  /** Resolved, the entity would make this a valid graph. */
  @Test
  void noEntityIsResolved() throws IOException {
    Path other = Files.writeString(folder.resolve("size.txt"), "5");
    String text =
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]>\n"
            + FILE.replace(">5<", ">&e;<");
    assertRefused(text, "text:1: a DOCTYPE is not read");
  }

  @Test
  void aHugeValueIsRefused() {
    assertRefused(
        FILE.replace(">5<", ">" + "&amp;".repeat(20_000) + "<"), "text:4: this value is too long");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          >5<                      | >5.5<                        | 4: the size '5.5' is fractional
          >1<                      | >-1<                         | 6: the storage '-1' is negative
          >1<                      | >NaN<                        | 6: the storage is missing
          <default>9</default>     | ""                           | 5: version b has no size
          id='b'                   | id='a'                       | 5: node a is given twice; see line 4
          target='b'               | target='z'                   | 6: no node has the id 'z'
          target='b'               | target='a'                   | 6: delta a -> a is a self-loop
          key='r'                  | key='q'                      | 6: no <key> above has the id 'q'
          for='node'               | ""                           | 1: this key needs for=
          edgedefault='directed'   | ""                           | 3: the graph needs edgedefault
          <node id='b'/>           | <node id='b'><graph/></node> | 5: a file holds one graph
          <node id='b'/>           | <hyperedge/>                 | 5: a hyperedge is no delta
          </graph></graphml>       | ""                           | 8: this is not well-formed XML
          </graph>                 | <edge source='a' target='b'><data key='c'>1</data><data key='r'>3</data></edge></graph> | 7: delta a -> b is given twice
          </graph>                 | <edge source='b' target='a'><data key='c'>1</data></edge></graph> | 7: the retrieval is missing
          """)
  void aFaultIsPlacedOnItsLine(String good, String bad, String message) {
    assertRefused(FILE.replace(good, bad), "text:" + message);
  }

  @Test
  void aVersion0WithoutItsSizeIsNotTakenForTheRoot() {
    String text = FILE.replace("<default>9</default>", "").replace("'b'", "'0'");
    assertRefused(text, "text:6: an edge leads to 0");
    assertRefused(
        text.replace("source='a' target='0'", "source='0' target='a'"),
        "text:6: the size of a is given twice");
  }

  private static void assertRefused(String text, String start) {
    String message = assertThrows(InputException.class, () -> Graphs.parse(text)).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
