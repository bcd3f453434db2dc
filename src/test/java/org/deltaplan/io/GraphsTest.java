package org.deltaplan.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphsTest {
  private static final String CSV =
      "from,to,storage,retrieval\n,Café,1000000,0\n,b 2,1200,5\nCafé,b 2,30,40\n";
  private static final List<String> ARCS =
      List.of("|Café|1000000|0|1", "|b 2|1200|5|1", "Café|b 2|30|40|1");
  private static final String EDGES = "0 1 1000000 0\n0 2 1200 5\n1 2 30 40\n";

  @TempDir Path folder;

  private static List<String> arcs(VersionGraph graph) {
    Network net = graph.network();
    return IntStream.range(0, net.arcs())
        .mapToObj(
            a ->
                (net.materialises(a) ? "" : graph.name(net.tail(a)))
                    + "|"
                    + graph.name(net.head(a))
                    + "|"
                    + net.storage(a)
                    + "|"
                    + net.retrieval(a)
                    + "|"
                    + net.weight(net.head(a)))
        .toList();
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("g.txt"), bytes);
  }

  private List<String> warnings(String text) throws IOException {
    List<String> warnings = new ArrayList<>();
    Graphs.read(save(text.getBytes(UTF_8)), warnings::add);
    return warnings;
  }

  private void assertRefused(byte[] bytes, String place, String cause) throws IOException {
    Path file = save(bytes);
    String message = assertThrows(InputException.class, () -> Graphs.read(file)).getMessage();
    assertTrue(message.startsWith(file + place) && message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void anyEncodingGivesTheSameGraph(String encoding) throws IOException {
    assertEquals(ARCS, arcs(Graphs.read(save(CSV.getBytes(Charset.forName(encoding))))));
  }

  static Stream<String> savedByPeople() {
    return Stream.of(
        "\ufeff" + CSV,
        CSV.replace("\n", "\r\n"),
        CSV.replace("\n", "\r"),
        CSV.strip(),
        CSV.replace(',', '\t'),
        CSV.replace(',', ';').replace("1200", "1200,0"),
        CSV.replace(",", " , "),
        CSV.replaceAll("[^,\n]+", "\"$0\""),
        CSV.replace("from,to,storage", "FROM, To,Storage "),
        CSV.replace("\n", "\n\n,,,\n"),
        "sep=,\nVersions of 2024,,,\n\n" + CSV,
        CSV.replace("1000000", "1.0E+06").replace("1200", "1200.0"),
        CSV.replace("1000000", "\"1,000,000\""),
        CSV + "Café,b 2,30,40\n# the end\n",
        CSV.replace("Café,b 2", "Cafe\u0301,b\u00a02"),
        "retrieval,note,to,storage,from\n40,x,b 2,30,Café\n0,,Café,1000000,\n5,,b 2,1200,\n");
  }

  @ParameterizedTest
  @MethodSource("savedByPeople")
  void aFileAsPeopleSaveItReadsAsTheCleanOne(String text) throws IOException {
    assertEquals(ARCS, arcs(Graphs.read(save(text.getBytes(UTF_8)))));
  }

  @Test
  void anEdgeListMayComeInAnyOrderAndSpelling() {
    for (String text :
        List.of(
            EDGES,
            "1 2 30 40 # why\n0\t2\t1200\t5\n\n0  1 1e6 0",
            "My graph\n" + EDGES,
            EDGES.replace(' ', ','),
            EDGES.replace(' ', ';'),
            EDGES.replaceAll("\\d+", "$0.0"),
            "from to storage retrieval\n" + EDGES)) {
      assertEquals(
          List.of("|1|1000000|0|1", "|2|1200|5|1", "1|2|30|40|1"), arcs(Graphs.parse(text)), text);
    }
    assertEquals("2000000000", Graphs.parse("0 2000000000 5 0\n").name(0));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(EDGES + "2 1 -3 4\n", 4, "'-3' is negative"),
        Arguments.of(EDGES + "2 1 3 4.5\n", 4, "'4.5' is fractional"),
        Arguments.of(EDGES + "2 1 1.200 4\n", 4, "thousands separator"),
        Arguments.of(EDGES + "2 1 NaN 4\n", 4, "not a number"),
        Arguments.of(EDGES + "2 9 3 4\n", 4, "9 has no size. Add a row \"0 9 <size> 0\""),
        Arguments.of(CSV + "v9,Café,1,1\n", 5, "Add a row \",v9,<size>,0\""),
        Arguments.of(EDGES + "2 2 3 4\n", 4, "self-loop"),
        Arguments.of(EDGES + "1 2 31 40\n", 4, "see line 3"),
        Arguments.of(EDGES + "0 2 1201 5\n", 4, "see line 2"),
        Arguments.of(EDGES + "2 0 1 1\n", 4, "root"),
        Arguments.of(EDGES + "2 1 3", 4, "cut off"),
        Arguments.of(CSV + "\"b 2,Caf", 5, "cut off"),
        Arguments.of(EDGES + "2 1 3 4 5\n", 4, "found 5"),
        Arguments.of("a b x 3\n0 a 5 0\n0 b 5 0\n", 1, "'x' is not a number"),
        Arguments.of("", 1, "empty"),
        Arguments.of("# nothing\n\n", 1, "empty"),
        Arguments.of("from,to,storage,retrieval\n", 2, "no rows"),
        Arguments.of("from,to,storage\n,a,1\n", 1, "no 'retrieval' column"),
        Arguments.of("0 1 99999999999999999999 0\n", 1, "overflow"),
        Arguments.of("0 1 3e18 0\n0 2 4e18 0\n", 2, "overflow"),
        Arguments.of(EDGES + "2 1 1 4e18\n", 4, "overflow"),
        Arguments.of("PK\3\4", 0, "Save it as CSV"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsPlacedAndNamed(String text, int line, String cause) throws IOException {
    assertRefused(text.getBytes(UTF_8), line == 0 ? ": " : ":" + line + ": ", cause);
  }

  @Test
  void whatIsIgnoredOrDoubtfulIsWarnedOf() throws IOException {
    assertEquals(List.of(), warnings(CSV + "# from,to,1,2\n"));
    assertTrue(warnings("My graph\n" + EDGES).get(0).contains(":1: taking the line as a title"));
    assertTrue(
        warnings(EDGES.substring(0, EDGES.length() - 2))
            .get(0)
            .contains(":3: the last line has no line break"));
    assertTrue(
        warnings("to,from,storage,retrieval\n#1,,5,0\nb,,5,0\n")
            .get(0)
            .contains(":2: taking the line as a comment"));
    assertTrue(
        warnings("from,to,storage,retrieval,wieght\n,a,1,0,7\n").get(0).contains("'wieght'"));
    assertEquals(
        1, Graphs.parse("from,to,storage,retrieval\n,#1,5,0\n,b,5,0\n#1,b,1,1\n").deltas());
  }

  @Test
  void awkwardNamesAndWeightsSurviveWritingAndReading() throws IOException {
    List<String> names =
        List.of(
            "0",
            "1.0",
            "#x",
            " pad ",
            "a,b",
            "say \"hi\"",
            "two\nlines",
            "from",
            "日本",
            "é",
            "e\u0301",
            "a;b|c\td");
    VersionGraph.Builder builder = VersionGraph.builder();
    for (int v = 0; v < names.size(); v++) {
      builder.version(names.get(v), 1_000_000_007L * v, v, v);
      if (v > 0) {
        builder.delta(v - 1, v, v, 2L * v).delta(v, v - 1, 0, 0);
      }
    }
    VersionGraph graph = builder.build();
    Path zipped = folder.resolve("g.csv.gz");
    Graphs.write(graph, zipped, "a comment\nof two lines");
    assertEquals(arcs(graph), arcs(Graphs.read(zipped)));
    assertRefused(Arrays.copyOf(Files.readAllBytes(zipped), 40), ": ", "cut off");
    assertThrows(InputException.class, () -> Graphs.write(graph, folder.resolve("g.edges")));
    assertFalse(Files.exists(folder.resolve("g.edges")));
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("sparse");
    try (java.io.RandomAccessFile sparse = new java.io.RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextFile.MAX_BYTES + 1L);
    }
    assertTrue(
        assertThrows(InputException.class, () -> Graphs.read(file)).getMessage().contains("1 GiB"));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndAGoodOneKeepsItsPermissions() throws IOException {
    Path file = save("old".getBytes(UTF_8));
    assertThrows(
        InputException.class,
        () ->
            AtomicFile.write(
                file,
                out -> {
                  out.write("x".repeat(100_000));
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(file));
    assertEquals(1, folder.toFile().list().length);
    assumeTrue(file.toFile().setExecutable(true));
    AtomicFile.write(file, out -> out.write("new"));
    assertEquals("new", Files.readString(file));
    assertTrue(Files.isExecutable(file));
  }
}
