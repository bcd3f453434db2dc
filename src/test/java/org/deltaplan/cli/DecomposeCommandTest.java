package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecomposeCommandTest {
  private static final String GRAPH = "instances/branches.csv";

  @TempDir Path folder;

  @Test
  void aDecompositionOfTheWrittenGraphSolvesTheOriginal() {
    Path gr = folder.resolve("g.gr");
    Path td = folder.resolve("g.td");
    Cli.line("decompose {} --gr {}", GRAPH, gr).exits(0);
    assertEquals(
        2,
        Cli.line("decompose {} --method min-degree --out {} --json", gr, td)
            .exits(0)
            .json()
            .get("width")
            .getAsInt());
    Cli.line("decompose {} --decomposition {}", GRAPH, td).exits(0);
    String solve = "solve {} --problem msr --budget 1.25x --json --algorithm ";
    JsonObject result =
        Cli.line(solve + "dp-btw --epsilon 0 --decomposition {}", GRAPH, td).exits(0).json();
    assertEquals("optimal", result.get("status").getAsString());
    assertEquals(Cli.line(solve + "mip", GRAPH).json().get("objective"), result.get("objective"));
  }

  @ParameterizedTest
  @CsvSource({
    "c only a comment, 2, :1: the file is empty",
    "s td 1 2 3/b 1 1 2, 2, :1: this decomposes 3 vertices",
    "s td 2 2 2/b 1 1 2, 2, promises 2 bags",
    "s td 1 2 2/b 1 1 3, 2, :2: a vertex must be from 1 to 2",
    "s td 1 1 2/b 1 1 2, 2, :2: this bag has 2 vertices",
    "s td 2 2 2/b 1 1/b 1 2, 2, :3: bag 1 is given twice",
    "s td 2 1 2/b 1 1/b 2 2/1 2, 1, no bag holds both ends of the delta 1 -> 2"
  })
  void aFaultyFileIsNamed(String lines, int code, String words) throws IOException {
    Path graph = Files.writeString(folder.resolve("g.txt"), "0 1 9 0\n0 2 9 0\n1 2 1 1\n");
    Path td = Files.writeString(folder.resolve("g.td"), lines.replace('/', '\n') + "\n");
    Cli.line("decompose {} --decomposition {}", graph, td).exits(code).says(words);
    Cli.line("solve {} --problem bmr --budget 1 --algorithm dp-btw --decomposition {}", graph, td)
        .exits(2)
        .says(words);
  }
}
