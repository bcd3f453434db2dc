package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.io.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code solve} with --start, --trace and --plot, on a graph where lmg is 1,000 times the optimum.
 */
class SolveFilesTest {
  private static final String TRAP = "instances/lmg-trap.txt";

  @TempDir Path folder;

  @Test
  void aRunGoesOnFromItsOwnOutput() {
    Path plan = folder.resolve("plan.json");
    for (String step : List.of("lmg 999000", "auto 999", "lmg 999")) {
      String[] words = step.split(" ", -1);
      if (Files.exists(plan)) {
        Cli.line("solve {} --algorithm {} --start {} --out {}", TRAP, words[0], plan, plan)
            .exits(0);
      } else {
        Cli.line("solve {} --algorithm {} --out {}", TRAP, words[0], plan).exits(0);
      }
      JsonObject json = Json.read(plan).getAsJsonObject();
      assertEquals(words[1], json.get("objective").getAsString());
    }
    assertEquals("start", Json.read(plan).getAsJsonObject().get("planBy").getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1 | missing | [{'version': 'A', 'from': null}]",
        "1 | not in the graph | [{'version': 'Z', 'from': null}]",
        "1 | over the budget | [{'version': 'A', 'from': null}, {'version': 'B', 'from': null}, {'version': 'C', 'from': null}]",
        "2 | there is no plan | null",
        "2 | JSON | [{"
      })
  void aBadStartIsRefusedAsVerifyRefusesIt(int code, String cause, String plan) throws IOException {
    Path file =
        Files.writeString(folder.resolve("p.json"), "{\"plan\": " + plan.replace('\'', '"') + "}");
    Path out = folder.resolve("out.json");
    assertEquals(
        Cli.line("verify {} {} --json", TRAP, file),
        Cli.line("solve {} --start {} --json --out {}", TRAP, file, out).exits(code).says(cause));
    assertFalse(Files.exists(out));
  }

  @Test
  void theTraceEndsOnTheResult() throws IOException {
    Path trace = folder.resolve("t.csv");
    Path plot = folder.resolve("t.svg");
    JsonObject json =
        Cli.line("solve {} --trace {} --plot {} --json", TRAP, trace, plot).exits(0).json();
    List<String> lines = Files.readAllLines(trace);
    assertEquals("seconds,objective,lowerBound,status,method", lines.get(0));
    assertTrue(
        lines.get(1).matches("\\d+\\.\\d{6},1000998,,feasible,min-storage"), lines::toString);
    assertTrue(lines.get(lines.size() - 1).contains(",999,999,optimal,"), lines::toString);
    assertEquals(lines.size() - 1, json.getAsJsonArray("trace").size());
    String svg = Files.readString(plot);
    assertTrue(svg.contains("auto: 999 at") && svg.contains("lower bound: 999 at"), svg);

    Cli.line("solve {} --budget 1 --trace {} --plot {}", TRAP, trace, plot).exits(3);
    assertEquals(lines.subList(0, 1), Files.readAllLines(trace));
    assertTrue(Files.readString(plot).contains("no plans to show"));
  }

  @Test
  void noFileReplacesAnother() throws IOException {
    Path file = folder.resolve("same.svg");
    Cli.line("solve {} --out {} --trace {}", TRAP, file, folder.resolve("./same.svg"))
        .exits(2)
        .says("--out and --trace name the same file");
    Cli.line("solve {} --trace {} --plot {}", TRAP, file, file).exits(2).says("the same file");
    Cli.line("solve {} --trace -", TRAP).exits(2).says("--trace needs a file");
    Cli.line("solve - --start -").exits(2).says("both come from stdin");
    Files.writeString(file, "{}");
    Cli.line("solve {} --start {} --trace {}", TRAP, file, file).exits(2).says("would be lost");
  }
}
