package org.deltaplan.io.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.deltaplan.cli.Cli;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({
    "60,60",
    "+.5,0.5",
    "5.,5",
    "1e-3,0.001",
    "250ms,0.25",
    "90 S,90",
    "10m,600",
    "10min,600",
    "1.5h,5400",
    "1d,86400",
    "1_000,1000",
    "Infinity,Infinity"
  })
  void aDurationIsInSeconds(String text, double seconds) {
    assertEquals(seconds, Quantities.seconds(text));
  }

  @ParameterizedTest
  @CsvSource({
    "7b,7",
    "4g,4294967296",
    "4GiB,4294967296",
    "4 GB,4000000000",
    "1_5kb,15000",
    "1PB,1000000000000000"
  })
  void aSizeIsTheSameAsALimitAndAsABudget(String text, long bytes) {
    assertEquals(bytes, Quantities.bytes(text).longValueExact());
    assertEquals(bytes, Budgets.parse(Problem.Kind.BMR, text, Graphs.parse("0 1 9 0\n")).budget());
  }

  @ParameterizedTest
  @CsvSource({"0.01,0.01", "1%,0.01", "7 %,0.07", "1E-2,0.01", "150%,1.5"})
  void aShareMayBeAPercentage(String text, double share) {
    assertEquals(share, Quantities.share(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "NaN", "1f", "1,5", "1h30", "min", "1e99999", "2x"})
  void anythingElseIsRefused(String text) {
    assertThrows(InputException.class, () -> Quantities.seconds(text));
    assertThrows(InputException.class, () -> Quantities.bytes(text));
    assertThrows(InputException.class, () -> Quantities.share(text));
  }

  /** A program is told its seconds and ε on the second line of its input. */
  @Test
  void theCommandLineReadsThemToo() {
    String solve = "solve instances/branches.csv --problem msr --budget 2x --algorithm {} ";
    String echo = "exec:sh -c 'sed -n 2p >&2; exit 1'";
    assertEquals(86_400, secondsTold(Cli.line(solve + "--time-limit 1d", echo)), 300);
    assertEquals(
        600,
        secondsTold(Cli.line(solve + "--time-limit 10min --epsilon 5%", echo).says(" 0.05 ")),
        300);
    Cli.line(solve + "--time-limit 1w", "lmg")
        .exits(2)
        .says("--time-limit': '1w' is not understood");
  }

  private static double secondsTold(Cli run) {
    return Double.parseDouble(run.err().replaceFirst("(?s).*msr \\d+ (\\S+) .*", "$1"));
  }
}
