package org.deltaplan.lab.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.deltaplan.Javac;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.reduction.Reduction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckReductionCommandTest {
  @TempDir Path folder;

  @Test
  void aFailureIsWrittenAsAGraphThatPosesItsProblem() throws IOException {
    for (int run = 0; run < 2; run++) {
      Cli.line("check-reduction subset-sum --as-printed --instances 60 --out {}", folder).exits(1);
    }
    Cli optima = Cli.line("optima {} --json", folder.resolve("failure-1.csv")).exits(0);
    assertEquals(2, optima.json().get("count").getAsInt());
    assertTrue(Files.readString(folder.resolve("failure-1-plans.tex")).contains("value2"));
    Cli.line("check-reduction subset-sum --problem bsr --instances 20").exits(0);
    Cli.line("check-reduction k-median --problem bsr").exits(2).says("k-median-to-msr");
  }

  @Test
  void aPlugInsExceptionNamesItsLine() throws IOException {
    String example =
        Files.readString(Path.of("examples/java/src/main/java/example/VertexCover.java"));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Javac.compile(
        Map.of(
            "VertexCover",
            example.replace("package example;", "").replace(".get(version - n)", ".get(version)")),
        classes);
    Path jar = Javac.jar(folder.resolve("mine.jar"), classes);
    Cli.line("check-reduction --plugin {}", jar).exits(2).says("the jar has no reduction");
    try (FileSystem inside = FileSystems.newFileSystem(jar)) {
      Path lists = Files.createDirectories(inside.getPath("META-INF/services"));
      Files.writeString(lists.resolve(Reduction.class.getName()), "VertexCover\n");
    }
    Path listed = Files.copy(jar, folder.resolve("listed.jar"));
    String out = Cli.line("check-reduction --instances 20 --plugin {}", listed).exits(1).out();
    assertTrue(out.contains("(vertices = 2, edges = [(u = 0, v = 1)])"), out);
    assertTrue(out.contains("IndexOutOfBounds") && out.contains("(VertexCover.java:"), out);
  }
}
