package org.deltaplan.instance.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportDirsTest {
  @TempDir Path folder;

  private void save(String path, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.write(folder.resolve(path), content);
  }

  private void save(String path, String content) throws IOException {
    save(path, content.getBytes(StandardCharsets.UTF_8));
  }

  private long forward(String kind) {
    VersionGraph graph =
        Graphs.parse(Cli.line("import dirs {} --delta {}", folder, kind).exits(0).out());
    return graph.network().storage(graph.arc(0, 1));
  }

  @Test
  void subfoldersFormAChainInNaturalOrder() throws IOException {
    save("v 10/data/a.csv", "a first row\n");
    save("v 2/data/a.csv", "a first row\n");
    save("v 2/b", "12345");
    save("V 1/b", "12345");
    save("notes.txt", "stray");
    save(".hidden/x", "hidden");
    Cli run = Cli.line("import dirs {}", folder).exits(0).says("notes.txt");
    assertEquals(
        List.of(
            "from,to,storage,retrieval",
            ",\"V 1\",5,0",
            ",\"v 2\",17,0",
            ",\"v 10\",12,0",
            "\"v 2\",\"V 1\",11,11",
            "\"V 1\",\"v 2\",23,23",
            "\"v 10\",\"v 2\",7,7",
            "\"v 2\",\"v 10\",2,2"),
        run.out().lines().skip(1).toList());
    Cli.line("import dirs {} --out {}", folder, folder.resolve("g.txt"))
        .exits(2)
        .says("Write to a .csv");
    Cli.line("import dirs {} --out {}", folder, folder.resolve("v 2/g.csv"))
        .exits(2)
        .says("being imported");
  }

  @Test
  void nothingToImportIsAnError() throws IOException {
    Cli.line("import dirs {}", folder).exits(2).says("no snapshots");
    Files.createDirectory(folder.resolve("one"));
    Cli.line("import dirs {}", folder).exits(2).says("every snapshot is empty");
  }

  @Test
  void aLongTableCostsItsChangedRows() throws IOException {
    int rows = 3 * FileDeltas.MOST_LINES_DIFFED;
    IntFunction<String> row = i -> "row " + i + ",value\n";
    save("1.csv", IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining()));
    save(
        "2.csv",
        IntStream.range(0, rows)
            .mapToObj(i -> i % 100 == 50 ? "changed\n" : row.apply(i))
            .collect(Collectors.joining()));
    // The empty path, the new rows, and a copy around each.
    assertEquals(1 + rows / 100 * 8 + (rows / 100 + 1) * 8, forward("line"));
  }

  @Test
  void sharingLinesIsNotSharingContent() throws IOException {
    Random random = new Random(1);
    for (String name : List.of("1", "2")) {
      save(
          name,
          random.ints(100_000, 0, 2).mapToObj(bit -> bit + "\n").collect(Collectors.joining()));
    }
    assertTrue(forward("line") > 100_000);
  }

  @Test
  void aVeryLargeFileIsStreamedAndSurvivesAnInsertion() throws IOException {
    byte[] before = new byte[FileDeltas.LARGEST_IN_MEMORY + 1_000];
    new Random(1).nextBytes(before);
    byte[] after = new byte[before.length + 5_000];
    new Random(2).nextBytes(after);
    System.arraycopy(before, 0, after, 0, 1_000_000);
    System.arraycopy(before, 1_000_000, after, 1_005_000, before.length - 1_000_000);
    save("1.bin", before);
    save("2.bin", after);
    assertEquals(6_000, (double) forward("binary"), 1_000);
    assertEquals(1 + after.length, forward("line"));
  }
}
