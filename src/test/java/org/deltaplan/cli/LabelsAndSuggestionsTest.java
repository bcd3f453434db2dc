package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.*;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsAndSuggestionsTest {
  private static final String COMPARE =
      "compare instances/branches.csv --problem msr --budget 1.5x,40000 --no-reference --algorithms lmg,lmg-all --labels {}";

  @Test
  void labelsAndBudgetsShowAsTheyWereGiven(@TempDir Path folder) throws Exception {
    Path plot = folder.resolve("plot.svg");
    String table = Cli.line(COMPARE + " --plot {}", "ε=0.1,\"mine, it's $1\"", plot).exits(0).out();
    assertTrue(
        table.contains("1.5x = 46,080  ε=0.1") && table.contains(" 40,000  mine, it's $1"), table);
    assertTrue(
        Files.readString(plot).contains(">1.5x<") && Files.readString(plot).contains(">ε=0.1<"));
    Cli.line(COMPARE, "one").exits(2).says("one label for each of [lmg, lmg-all]");
    Cli.line(COMPARE, "a,a").exits(2).says("must all differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'it'"'"'s whole, x' | it's whole, x
          ''"'"'q'"'"''       | 'q'
          'it'"'"s            | it's
          'a'"b"              | ab
          'the "q" way'       | the "q" way
          a', 'b              | a, b
          the "q" way         | the "q" way
          "q" or "r"          | "q" or "r"
          Ann's and Bo's      | Ann's and Bo's
          """)
  void quotesJoinPiecesOrStayAsText(String typed, String shown) {
    String table = Cli.line(COMPARE, "first," + typed).exits(0).out();
    assertTrue(table.contains("40,000  " + shown + "  "), table);
  }

  @ParameterizedTest
  @CsvSource({
    "solve g --porblem msr --budget 1,--problem",
    "solve g --problem msr --bugdet=1,--budget",
    "solve g --problem msr --budget 1 --timelimit 3,--time-limit",
    "solve g --problem msr --budget 1 -seed 3,--seed",
    "compare g --problem msr --budget 1 --algorithm lmg,--algorithms",
    "experiment run s --dir d --jbos 2,--jobs"
  })
  void aMisspeltOptionGetsASuggestion(String line, String meant) {
    Cli.line(line).exits(2).says("Did you mean " + meant + " for");
  }
}
