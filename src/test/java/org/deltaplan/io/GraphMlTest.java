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
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static final Path CASES = Path.of("src/test/resources/cases");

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

  /** Each is after a file of Gephi, networkx, graph-tool or a user. */
  @ParameterizedTest
  @CsvSource({
    "gephi-storage, b, 1, 1, size",
    "nx-default-mixed, b, 2, 5, ''",
    "nx-root-weight, b, 1, 5, ''",
    "unknown-attr, b, 1, 1, read_cost access_weight",
    "graph-tool-vector, b, 1, 5, ''",
    "nx-named-keys, b, 1, 5, ''",
    "weight-default, b, 5, 5, ''",
    "latin2, Łódź, 1, 5, ''"
  })
  void otherProgramsFilesMeanWhatTheirAuthorsDid(
      String file, String name, long first, long second, String ignored) {
    List<String> warnings = new ArrayList<>();
    VersionGraph graph = Graphs.read(CASES.resolve(file + ".graphml"), warnings::add);
    assertEquals(
        List.of(new Version("a", 1000, 0, first), new Version(name, 1100, 0, second)),
        graph.allVersions());
    assertEquals(List.of(new Delta(0, 1, 120, 150)), graph.allDeltas());
    assertEquals(
        ignored, String.join(" ", warnings.stream().map(text -> text.split("'", -1)[1]).toList()));
  }

  @Test
  void theUsersOwnNamesCanBeGiven() {
    ReadOptions options =
        new ReadOptions(null, List.of("from", "to", "storage", "read_cost", "access_weight"));
    assertEquals(
        List.of(new Version("a", 1000, 7, 1), new Version("b", 1100, 0, 5)),
        Graphs.read(CASES.resolve("unknown-attr.graphml"), options, Assertions::fail)
            .allVersions());
  }

  /** An experiment keeps such a copy for its runs. */
  @Test
  void aFileSavedAgainAsUtf8KeepsItsNames() throws IOException {
    Path copy =
        Files.writeString(folder.resolve("copy"), TextFile.read(CASES.resolve("latin2.graphml")));
    assertEquals("Łódź", Graphs.read(copy).name(1));
  }

  /** The properties set the limits that JDK 25 has by default. */
  @Test
  void theXmlLimitsOfNewerJdksDoNotApply() throws IOException {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      VersionGraph.Builder graph = VersionGraph.builder();
      IntStream.range(0, 5_100).forEach(v -> graph.version("<".repeat(20) + v, 1));
      assertReadsBack(graph.build());
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<data key='undeclared'>text</data>",
        "<data key='drawing'><y:graph xmlns:y='y'><y:node/><y:data>b</y:data></y:graph></data>",
        "<port name='p'><data key='s'>77</data></port>",
        "<desc>7</desc>",
        "<data key='note'>LONG</data>"
      })
  void whatIsNotUsedIsNeverRefused(String extra) {
    String text =
        FILE.replace(
            "<node id='b'/>",
            "<node id='b'>" + extra.replace("LONG", "&amp;x".repeat(600_000)) + "</node>");
    assertEquals(
        Graphs.parse(FILE).allVersions(),
        Graphs.parse(text, "text", ReadOptions.DEFAULT, Assertions::fail).allVersions());
  }

  @ParameterizedTest
  @CsvSource({"0x1.f4p+9, 1000", "5.000, 5", "1.0E7, 10000000"})
  void realsAreReadAsTheirProgramsWriteThem(String real, long size) {
    String text =
        FILE.replace("for='node'", "attr.type='double'")
            .replace("attr.name='size'><default>9</default>", "attr.name='size'>")
            .replace("<node id='b'/>", "<node id='b'><data key='s'>" + real + "</data></node>");
    assertEquals(size, Graphs.parse(text).size(1));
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
          key id='r'               | key id='c'                   | 2: the id of this key is given twice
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
