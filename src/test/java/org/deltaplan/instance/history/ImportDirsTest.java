package org.deltaplan.instance.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        .says("of the input");
  }

  /** Only a shell can make these names, and only Linux keeps them. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void namesThatAreNotUtf8StayApart() throws Exception {
    Programs.run(
        folder,
        "sh",
        "-c",
        "for v in 1 2; do d=$(printf 'v\\34'$v); mkdir $d; seq $v 100 >$d/$(printf 'b\\344r.csv'); seq $v 1000 >$d/$(printf 'b\\366r.csv'); done");
    VersionGraph graph = Graphs.parse(Cli.line("import dirs {}", folder).exits(0).out());
    assertEquals(List.of("v%E1", "v%E2"), List.of(graph.name(0), graph.name(1)));
    assertEquals(List.of(4185L, 4181L), List.of(graph.size(0), graph.size(1)));
    // Twice a name of 7 bytes, its end, and one edit.
    assertEquals(2 * (7 + 1 + 8), forward("line"));
  }

  @ParameterizedTest
  @CsvSource({
    "12-30-2020.csv 01-01-2021.csv, may not be that of time",
    "d_30.12.20 d_01.01.21, may not be that of time",
    "30122020 01012021, may not be that of time",
    "Q4-2020 Q1-2021, may not be that of time",
    "jan feb mar, may not be that of time",
    "2020-Dec 2021-Jan 2021-Feb, may not be that of time",
    "v1.0 v1.1 v1.1-rc1, unlike the others: v1.1-rc1",
    "1.csv 2.csv README.md, unlike the others: README.md",
    "2020-12-30.csv 2021-01-01.csv,",
    "20201230 20210101,",
    "v1.9 v1.10 v1.10.1,"
  })
  void aDoubtfulOrderIsWarnedOf(String names, String warning) throws IOException {
    for (String name : names.split(" ", -1)) {
      save(name, name);
    }
    String err = Cli.line("import dirs {}", folder).exits(0).err();
    assertEquals(warning != null, err.contains(warning == null ? "Warning" : warning), err);
  }

  @Test
  void theSnapshotsAndTheirOrderCanBeGiven() throws IOException {
    for (String name : List.of("12-30-2020.csv", "01-01-2021.csv", "README.md")) {
      save("data/" + name, name);
    }
    Path data = folder.resolve("data");
    Path order = folder.resolve("order");
    assertEquals(
        2, Graphs.parse(Cli.line("import dirs {} --include *.csv", data).out()).versions());
    save("order", "12-30-2020.csv\r\n\r\n" + data.resolve("01-01-2021.csv"));
    Cli run = Cli.line("import dirs {} --order {}", data, order).exits(0);
    VersionGraph graph = Graphs.parse(run.out());
    assertEquals(List.of("12-30-2020.csv", 2), List.of(graph.name(0), graph.versions()));
    save("order", "README.md\nREADME.md\n");
    Cli.line("import dirs {} --order {}", data, order)
        .exits(2)
        .says("order:2: README.md is listed twice");
    save("order", "other\n");
    Cli.line("import dirs {} --order {}", data, order)
        .exits(2)
        .says("no file or subfolder 'other'");
    Cli.line("import dirs {} --include *.txt", data).exits(2).says("that match");
  }

  @Test
  void pointersAreWarnedOfUnlessTheDataIsThere() throws IOException {
    save("1/big.csv.dvc", "outs:\n");
    save("1/big.csv", "data\n");
    assertFalse(Cli.line("import dirs {}", folder).exits(0).err().contains("Warning"));
    save("2/big.csv.dvc", "outs:\n");
    save("2/unlocked", "/annex/objects/MD5E-s9--1\n");
    Files.createSymbolicLink(folder.resolve("2/model"), Path.of("../../blobs/1f"));
    Cli.line("import dirs {}", folder)
        .says("DVC pointers, such as '2/big.csv.dvc'")
        .says("git-annex pointers")
        .says("links that leave their snapshot");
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
