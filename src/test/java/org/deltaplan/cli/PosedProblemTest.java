package org.deltaplan.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A header's problem and budget stand in for the options. In the texts, ~ is a line break. */
class PosedProblemTest {
  private static final String ROWS = "0 1 100 0~0 2 100 0~1 2 20 30~";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("g"), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# problem: msr~# budget: 180~" + ROWS,
        "\ufeff#Problem : MSR\r~  # BUDGET=1.5x \r~" + ROWS,
        ROWS + "# budget: 180~# problem: msr~# budget: 1.5x",
        "# problem: msr~# budget: 180~# the old budget: 7~# see # budget: 8~" + ROWS,
        "# problem: msr,,,~# budget: 180,,,~from,to,storage,retrieval~,a,100,0~,b,100,0~a,b,20,30~",
        "\"# problem: msr\";;;~\"# budget: 180\";;;~from;to;storage;retrieval~;a;100;0~",
        "A title~from\tto\tstorage\tretrieval~# problem: msr\t\t~# budget: 180~\ta\t100\t0~",
        "# problem: msr~# budget: 180~0 1 {'storage': 100, 'retrieval': 0}~",
        "<graphml><key id='d0' for='graph' attr.name='problem'/><key id='d1' for='graph'"
            + " attr.name='budget' attr.type='double'/><graph edgedefault='directed'><data"
            + " key='d0'>msr</data><node id='a'><data key='size'>9</data><data"
            + " key='budget'>1</data></node><data key='d1'>180.0</data></graph></graphml>"
      })
  void everyLayoutCarriesIt(String text) throws IOException {
    Path file = file(text);
    assertEquals(Problem.msr(180), GraphFile.read(file).problem());
    String plain = Files.readString(file).replace("\ufeff", "");
    assertEquals(
        Problem.msr(180), GraphFile.read(Files.writeString(file, plain, UTF_16)).problem());
    AtomicFile.write(folder.resolve("g.gz"), out -> out.write(plain));
    assertEquals(Problem.msr(180), GraphFile.read(folder.resolve("g.gz")).problem());
  }

  @ParameterizedTest
  @CsvSource({
    "# problem: msr~# budget: 180, --json, msr, 180, 30",
    "# problem: msr~# budget: 180, --json --budget 200, msr, 200, 0",
    "# problem: msr~# budget: 180, --json --problem msr, msr, 180, 30",
    "# problem: msr~# budget: 180, --json --problem bmr --budget 5, bmr, 5, 200",
    "# budget: 30, --json --problem bmr, bmr, 30, 120",
    "# problem: bsr~# budget: tight, --json --budget 30, bsr, 30, 120",
    "# problem: none so far~# budget: tight, --json --problem bsr --budget 30, bsr, 30, 120"
  })
  void whatIsGivenComesFirst(
      String header, String options, String kind, long budget, long objective) throws IOException {
    JsonObject json = Cli.line("solve {} " + options, file(header + "~" + ROWS)).exits(0).json();
    assertEquals(kind, json.get("problem").getAsString());
    assertEquals(budget, json.get("budget").getAsLong());
    assertEquals(objective, json.get("objective").getAsLong());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# two versions | --encoding=utf-8 | g: no header names a problem. Give --problem and --budget.",
        "# budget: 5 | --budget=7 | g: no header names a problem. Give --problem.",
        "# problem: msr | --encoding=utf-8 | g: no header names a budget. Give --budget.",
        "# problem: msr~# budget: 180 | --problem=bmr | poses msr, so it has no budget for bmr.",
        "# problem: tsp~# budget: 180 | --encoding=utf-8 | g:1: unknown problem 'tsp'",
        "# problem: bmr~~# budget: 2x | --encoding=utf-8 | g:3: budget '2x' is a multiple",
        "# problem: msr~# budget: 180~# budget: 190 | --encoding=utf-8 | g:3: this budget is not that of"
      })
  void whatIsMissingOrWrongIsNamed(String header, String option, String message)
      throws IOException {
    Path file = file(header + "~" + ROWS);
    for (String command : new String[] {"solve {} ", "compare {} ", "export {} --format lp "}) {
      Cli.line(command + option, file).exits(2).says(message);
    }
  }

  @Test
  void everyCommandTakesIt() throws IOException {
    Path file = file("# problem: bmr~# budget: 30~" + ROWS);
    Path plan = folder.resolve("plan.json");
    Cli.line("solve {} --out {}", file, plan).exits(0);
    assertEquals(
        120, Cli.line("verify {} {} --json", file, plan).json().get("objective").getAsLong());
    Cli.line("verify {} {} --budget 29", file, plan).exits(1).says("1 over the budget of 29");
    JsonObject row =
        Cli.line("compare {} --json", file)
            .json()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertEquals(
        "bmr 30", row.get("problem").getAsString() + " " + row.get("budgetAs").getAsString());
    assertEquals(
        Cli.line("export {} --problem bmr --budget 30", file).exits(0).out(),
        Cli.line("export {} --format lp", file).exits(0).out());
    assertEquals("max", Cli.line("frontier {} --json", file).json().get("retrieval").getAsString());
    Path graphMl = folder.resolve("g.graphml");
    Cli.line("export {} --out {}", file, graphMl).exits(0);
    assertEquals(Problem.bmr(30), GraphFile.read(graphMl).problem());
    Cli.line("frontier {}", file(ROWS)).exits(2).says("Give --retrieval");
  }
}
