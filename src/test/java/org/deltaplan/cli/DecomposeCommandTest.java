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

  @Test
  void aHeaderThatOverstatesTheWidthIsInvalid() {
    Path cases = Path.of("src/test/resources/cases");
    for (String graph : new String[] {"path.gr", "path.col"}) {
      assertEquals(1, width(cases.resolve(graph)));
      Cli.line(
              "decompose {} --decomposition {}",
              cases.resolve(graph),
              cases.resolve("wrong-width.td"))
          .exits(1)
          .says("it says 9, and the largest bag has 2");
    }
  }

  private static int width(Path graph) {
    return Cli.line("decompose {} --json", graph).exits(0).json().get("width").getAsInt();
  }

  @ParameterizedTest
  @CsvSource({
    "c a triangle/p edge 3 3/n 1 7/e 1 2/e 2 3/e 3 1, 2",
    "p col 3 2/e 1 2/e 2 1/e 2 3/e 3 2, 1",
    "p edge 3 4/e 1 2/e 2 3, 1",
    "p sp 3 3/a 1 2 70/a 2 3 80/a 3 1 90, 2",
    "p tw 3 1/1 2, 1",
    "p q 3 1/0 p 5 0/0 q 5 0, 1"
  })
  void aGraphIsKnownByItsContent(String lines, int width) throws IOException {
    assertEquals(
        width, width(Files.writeString(folder.resolve("g"), lines.replace('/', '\n') + "\n")));
  }

  @ParameterizedTest
  @CsvSource({
    "p edge 3 3/e 1 2/e 2 3, cut off",
    "p edge 2 1/e 1 3, :2: a vertex must be from 1 to 2",
    "p cnf 2 1/1 -2 0, a DIMACS formula"
  })
  void aFaultyGraphIsNamed(String lines, String words) throws IOException {
    Path graph = Files.writeString(folder.resolve("g"), lines.replace('/', '\n') + "\n");
    Cli.line("decompose {}", graph).exits(2).says(words);
  }

  @ParameterizedTest
  @CsvSource({
    "c only a comment, 2, :1: the file is empty",
    "s td 1 2 3/b 1 1 2, 2, :1: this decomposes 3 vertices",
    "s td 2 2 2/b 1 1 2, 2, promises 2 bags",
    "s td 1 2 2/b 1 1 3, 2, :2: a vertex must be from 1 to 2",
    "s td 1 1 2/b 1 1 2, 2, :2: this bag has 2 vertices",
    "s td 2 2 2/b 1 1/b 1 2, 2, :3: bag 1 is given twice",
    "s td 1 3 2/b 1 1 2, 1, bag size is wrong",
    "s td 2 2 2/b 1 1 2/1 2/b 2 2, 1, the bag on line 4 follows an edge",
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
