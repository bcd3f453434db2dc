package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** pandas, NumPy, networkx, igraph and R write the files, and each must read as what they held. */
class LibraryFilesTest {
  private static final Path SCRIPTS = Path.of("src/test/resources/libraries").toAbsolutePath();

  /** Debian's libraries belong to Debian's Python, whichever comes first on the PATH. */
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @Test
  void pythonsFiles() throws Exception {
    String missing =
        "import importlib.util as u; print([m for m in ('pandas', 'networkx', 'igraph') if not u.find_spec(m)])";
    assumeTrue(
        Programs.run(folder, PYTHON, "-c", missing).strip().equals("[]"),
        "needs pandas, networkx and igraph");
    Programs.run(folder, PYTHON, SCRIPTS.resolve("write_tables.py").toString());
    readAll(42);
  }

  @Test
  void rsFiles() throws Exception {
    Programs.run(folder, "Rscript", SCRIPTS.resolve("write_tables.R").toString());
    readAll(22);
  }

  private void readAll(int count) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.toList();
      assertAll(files.stream().map(file -> () -> check(file)));
      assertEquals(count, files.size());
    }
  }

  private static void check(Path file) throws IOException {
    String name = file.getFileName().toString();
    switch (name.substring(0, name.indexOf('-'))) {
      case "graph" ->
          assertEquals(
              "[1 1000 0, 2 1100 0, 100000 1250 0, 2>1 20 25, 1>2 120 150, 100000>2 300 410]",
              arcs(Graphs.read(file)),
              name);
      case "weighted" ->
          assertEquals(
              "[1 1000 0, 2 1100 0, 100000 1250 0, 2>1 20 20, 1>2 120 120, 100000>2 300 300]",
              arcs(Graphs.read(file)),
              name);
      case "matrix" -> {
        StringWriter text = new StringWriter();
        Clustering.read(file, Clustering.Goal.MEDIAN, 1, false, warning -> {}).write(text);
        assertEquals("0 4 6\n5 0 3\n6 3 0\n", text.toString(), name);
      }
      case "list" ->
          assertEquals(
              new SubsetSum(100_000, List.of(31L, 47L, 58L)), SubsetSum.read(file, w -> {}), name);
      default -> {
        String message = assertThrows(InputException.class, () -> Graphs.read(file)).getMessage();
        assertTrue(message.contains(" " + name.replace("refused-", "")), message);
      }
    }
  }

  private static String arcs(VersionGraph graph) {
    Network net = graph.network();
    return IntStream.range(0, net.arcs())
        .mapToObj(
            arc ->
                (net.materialises(arc) ? "" : graph.name(net.tail(arc)) + ">")
                    + graph.name(net.head(arc))
                    + " "
                    + net.storage(arc)
                    + " "
                    + net.retrieval(arc))
        .toList()
        .toString();
  }
}
