package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetsTest {
  private static final VersionGraph SMALLEST_IS_100 =
      Graphs.parse("0 1 90 0\n0 2 500 0\n1 2 10 10\n");

  /** In doubles, 1.15 times 100 falls just short of 115. */
  @ParameterizedTest
  @CsvSource({
    "32365,32365",
    "1e9,1000000000",
    "5MB,5000000",
    "2GiB,2147483648",
    "1.5 kb,1500",
    "1_000,1000",
    "0,0",
    "1.15x,115",
    "1.159X,115",
    "9007199254740993,9007199254740993"
  })
  void aBudgetIsReadExactly(String text, long value) {
    assertEquals(value, Budgets.parse(Problem.Kind.MSR, text, SMALLEST_IS_100).budget());
  }

  @ParameterizedTest
  @CsvSource({
    "MSR,-5,negative",
    "MSR,1.5,1.5x",
    "MSR,lots,not understood",
    "MSR,'1,5x',not understood",
    "MSR,1e19,too large",
    "BMR,2x,on retrieval"
  })
  void aBadBudgetIsExplained(Problem.Kind kind, String text, String cause) {
    String message =
        assertThrows(InputException.class, () -> Budgets.parse(kind, text, SMALLEST_IS_100))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
