package org.deltaplan.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.deltaplan.model.InputException;
import org.deltaplan.model.formula.Factor.Letters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorTest {
  private static final Letters AT = new Letters(4, 9, 1000, 0.1);
  private static final DfpField DIGITS = new DfpField(60);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2n                    | 2n                 | 96
          2 ln n + 1            | 2*ln(n) + 1        | 45
          H_n                   | H(n)               | 25
          1+ε                   | 1 + eps            | 13
          1/Epsilon             | 1/eps              | 120
          n**2 − m              | n^2 - m            | 84
          n²/3                  | n^2/3              | 64
          2^3^2                 | 2^(3^2)            | 6144
          -n^2 + 20             | -n^2 + 20          | 48
          m - (n - 1)           | m - (n - 1)        | 72
          C/(2n)                | C/(2n)             | 1500
          nm                    | n*m                | 432
          \\sqrt{m} log_2 n      | sqrt(m)*log2(n)    | 72
          m^1.5                 | m^1.5              | 324
          ln e + ln 1 + 1/3     | ln(e) + ln(1) + 1/3 | 16
          min(C^C, n, 1e9)      | min(min(C^C, n), 1000000000) | 48
          max(ln n, 2)          | max(ln(n), 2)      | 24
          n/100                 | n/100              | 12
          """)
  void readsWhatPeopleTypeAndIsExactAtTies(String typed, String written, long most) {
    Factor factor = Factor.parse(typed);
    assertEquals(factor, Factor.parse(factor.toString()));
    assertEquals(written, factor.toString());
    assertEquals(most, factor.most(12, AT));
    assertEquals((double) most, Math.floor(12 * factor.estimate(AT) + 1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 log n   | 2 | Write ln or log2
          O(n)      | 0 | hides a constant
          1/2n      | 3 | above or below
          ln 2n     | 4 | argument
          2^2n      | 3 | exponent
          2 + x     | 4 | may use n, m, C, eps
          (n + 1    | 6 | closing bracket
          n + 1)    | 5 | closes nothing
          n +       | 3 | formula ends
          2 3       | 2 | not '3'
          min(n)    | 5 | two or more
          1e999999  | 0 | exponent
          """)
  void pointsAtAMistake(String text, int place, String cause) {
    List<String> lines =
        assertThrows(InputException.class, () -> Factor.parse(text)).getMessage().lines().toList();
    assertTrue(lines.get(0).contains(cause), lines.get(0));
    assertEquals(List.of("  " + text, " ".repeat(place + 2) + "^"), lines.subList(1, 3));
  }

  @Test
  void refusesAConstantThatIsNoFactor() {
    for (String text : List.of("0.999", "ln 2", "1/0", "-3", "(".repeat(5000))) {
      assertThrows(InputException.class, () -> Factor.parse(text), text);
    }
  }

  @ParameterizedTest
  @CsvSource({"1/eps", "ln(m)", "0*ln(m) + 2", "sqrt(m - 1)", "eps^-1", "(1/m)^0", "H(m - 1)"})
  void promisesNothingWhereItIsUndefined(String text) {
    Letters at = new Letters(1, 0, 5, 0);
    Factor factor = Factor.parse(text);
    assertEquals(Long.MAX_VALUE, factor.most(0, at));
    assertEquals(Double.POSITIVE_INFINITY, factor.estimate(at));
    assertEquals(Double.POSITIVE_INFINITY, factor.atMost(at));
  }

  @ParameterizedTest
  @CsvSource({
    "1+eps, true",
    "1 + eps*n*ln(n), true",
    "n^eps, true",
    "2+eps, false",
    "H(n), false",
    "1 + eps/m, false"
  })
  void knowsWhetherItIsOneAtZero(String text, boolean one) {
    assertEquals(one, Factor.parse(text).isOneAt(0));
    assertEquals(false, Factor.parse(text).isOneAt(0.5));
  }

  @Test
  void readsEpsilonAsItsDecimal() {
    Factor factor = Factor.parse("1+eps");
    assertEquals(1_100_000_000_000_000_000L, factor.most(1_000_000_000_000_000_000L, AT));
    assertEquals(Long.MAX_VALUE, factor.most(Long.MAX_VALUE - 1, AT));
    assertEquals(0.1, factor.excess(AT));
    assertEquals(2, Factor.parse("2").atMost(AT));
  }

  private static Dfp harmonic(Dfp n) {
    Dfp sum = DIGITS.getZero();
    for (int j = 1; j <= n.intValue(); j++) {
      sum = sum.add(DIGITS.getOne().divide(j));
    }
    return sum;
  }

  /**
   * With references near 1e15, a double's rounding error is as large as the step to a violation.
   */
  @Test
  void neverAllowsLessThanSixtyDigitsDoAndHardlyMore() {
    Map<String, UnaryOperator<Dfp>> formulas =
        Map.of(
            "ln(n) + 1", n -> DfpMath.log(n).add(1),
            "3 sqrt(n) - log2(n)",
                n -> n.sqrt().multiply(3).subtract(DfpMath.log(n).divide(DIGITS.getLn2())),
            "e/(e - 1) * n^0.3",
                n ->
                    DIGITS
                        .getE()
                        .divide(DIGITS.getE().subtract(1))
                        .multiply(DfpMath.pow(n, DIGITS.newDfp("0.3"))),
            "H(n)", FactorTest::harmonic);
    formulas.forEach(
        (text, formula) -> {
          Random random = new Random(1);
          for (int n : new int[] {2, 3, 7, 40, 1999, 2001, 5000}) {
            Letters at = new Letters(n, 0, 1, 0);
            Dfp truth = formula.apply(DIGITS.newDfp(n));
            for (int j = 0; j < 20; j++) {
              long reference = random.nextLong(1, 1L << (15 + 2 * j));
              Dfp product = truth.multiply(DIGITS.newDfp(reference));
              Dfp most = DIGITS.newDfp(Factor.parse(text).most(reference, at));
              assertTrue(most.add(1).greaterThan(product), text + " at " + n);
              assertTrue(most.lessThan(product.multiply(1 + 1e-13)), text + " at " + n);
            }
            assertEquals(1, Factor.parse(text).estimate(at) / truth.toDouble(), 1e-12);
          }
        });
  }
}
