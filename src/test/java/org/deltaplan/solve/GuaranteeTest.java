package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuaranteeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EXACT-on-Trees                       | exact on trees                 | EXACT
          1 + EPS                              | 1+eps                          | FACTOR
          (1, 1+ε)                             | bicriteria                     | BICRITERIA
          none on trees                        | none on trees                  | NONE
          factor-2.50 on trees                 | factor 2.50 on trees           | NONE
          (n + 1)/2 in expectation             | factor (n + 1)/2 in expectation | NONE
          (min(n, C),2)                        | (min(n, C), 2)                 | NONE
          exact on directed paths              | exact on directed paths  | NONE
          exact at ε = 0 on trees              | exact on trees at eps=0        | NONE
          H(n) on DAGs at eps=0 in expectation | factor H(n) in expectation on dags at eps=0 | NONE
          """)
  void readsAndWrites(String typed, String written, Guarantee.Promise promise) {
    Guarantee guarantee = Guarantee.of(typed);
    assertEquals(written, guarantee.toString());
    assertEquals(guarantee, Guarantee.of(written));
    assertEquals(promise, guarantee.promise());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "good", "0.5", "(1, 2, 3)", "(1,)", "2 on", "2 on moons", "2 at eps=0.1"})
  void refuses(String text) {
    String message = assertThrows(InputException.class, () -> Guarantee.of(text)).getMessage();
    assertTrue(message.startsWith("claim '" + text + "' is not understood"), message);
  }

  @Test
  void namesBothFactorsInWords() {
    assertEquals(
        "On trees, the objective is at most 2 times the optimum, and the plan uses at most (n + 1) times the budget.",
        Guarantee.of("(2, n+1) on trees").words());
  }

  /** The plan has a storage of 30, and a retrieval of 30. */
  private static Result solve(String guarantee, Problem problem) {
    VersionGraph.Builder graph = VersionGraph.builder();
    graph.delta(graph.version("a", 1), graph.version("b", 1), 29, 30);
    return new Algorithm("mine", "") {
      @Override
      public Guarantee guarantee(Problem.Kind kind) {
        return Guarantee.of(guarantee);
      }

      @Override
      protected Plan plan(Task task) {
        return Plan.of(Plan.MATERIALISED, 0);
      }
    }.solve(graph.build(), problem, Limits.seconds(60));
  }

  @ParameterizedTest
  @EnumSource
  void anAlgorithmMayExceedTheBudgetByTheFactorThatItDeclares(Problem.Kind kind) {
    assertEquals(Status.RELAXED, solve("(9, n + 4/3)", new Problem(kind, 9)).status());
    assertEquals(Fault.INVALID, solve("(9, n + 4/3)", new Problem(kind, 8)).fault());
  }
}
