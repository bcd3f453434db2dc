package org.deltaplan.algorithm.mip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CpSatRefusalTest {
  private static final String SOLVE = "solve {} --problem msr --budget 1.2x --algorithm mip-paper";

  @TempDir Path folder;

  @Test
  void aSettingThatItRefusesIsNotBlamedOnTheCosts() {
    Path graph = folder.resolve("g.txt");
    Cli.line("generate er --versions 40 --out {}", graph).exits(0);
    Cli.line(SOLVE + " --threads 20000", graph).says("num_workers");
  }

  @Test
  void sumsBeyond64BitsAreBlamedOnTheCosts() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int v = 1; v <= 4; v++) {
      for (int u = 0; u <= 4; u++) {
        rows.append(u == v ? "" : u + " " + v + " 9e17 1\n");
      }
    }
    Cli.line(SOLVE, Files.writeString(folder.resolve("g.txt"), rows))
        .says("the costs are too large");
  }
}
