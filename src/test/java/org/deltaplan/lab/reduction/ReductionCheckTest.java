package org.deltaplan.lab.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.Choices;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.lab.reduction.Failure.Kind;
import org.deltaplan.lab.reduction.ReductionReport.Outcome;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.Test;

class ReductionCheckTest {
  /** The largest of some numbers, as MSR: one leaf of a star may be whole, and saves its number. */
  private static class Largest implements Reduction<List<Integer>, Integer> {
    @Override
    public List<Integer> draw(Choices choices) {
      return choices.list(1, 5, () -> choices.between(1, 50));
    }

    @Override
    public Iterable<Integer> candidates(List<Integer> numbers) {
      return IntStream.range(0, numbers.size()).boxed().toList();
    }

    @Override
    public OptionalLong value(List<Integer> numbers, Integer place) {
      return place < 0 ? OptionalLong.empty() : OptionalLong.of(numbers.get(place));
    }

    @Override
    public boolean maximises() {
      return true;
    }

    @Override
    public VersionGraph graph(List<Integer> numbers) {
      VersionGraph.Builder graph = VersionGraph.builder();
      int hub = graph.version("hub", 0);
      for (int i = 0; i < numbers.size(); i++) {
        graph.delta(hub, graph.version("leaf" + i, 1), 0, numbers.get(i));
      }
      return graph.build();
    }

    @Override
    public Problem problem(List<Integer> numbers) {
      return Problem.msr(1);
    }

    @Override
    public Integer decode(List<Integer> numbers, Plan plan) {
      return IntStream.range(0, numbers.size())
          .filter(i -> plan.isMaterialised(i + 1))
          .findFirst()
          .orElse(0);
    }
  }

  private static ReductionReport<List<Integer>> check(Largest reduction) {
    return ReductionCheck.run(reduction, 150, Limits.seconds(600));
  }

  private static Failure<List<Integer>> assertFinds(Kind kind, String source, Largest reduction) {
    ReductionReport<List<Integer>> report = check(reduction);
    assertEquals(
        List.of(kind + " " + source),
        report.failures().stream().map(each -> each.kind() + " " + each.description()).toList(),
        report::toString);
    assertEquals(Outcome.FAILED, report.outcome());
    return report.failures().get(0);
  }

  private static Largest claiming(String factor) {
    return new Largest() {
      @Override
      public String factor() {
        return factor;
      }
    };
  }

  @Test
  void aPassSaysWhatWasNotClaimed() {
    ReductionReport<?> report = check(new Largest());
    assertTrue(report.passed(), report::toString);
    assertEquals(150, report.count(Basis.SOLVED));
    assertEquals(6, report.mostVersions());
    assertTrue(report.toString().contains("not compared with a claimed value"));
  }

  /**
   * Missing the best number b for a smaller one v adds b − v to an optimum that is below 5b, so v ≥
   * b(1 − 4(α − 1)).
   */
  @Test
  void aFactorOfAMaximum() {
    assertFinds(Kind.FACTOR, "[1, 1, 2]", claiming("alpha"));
    ReductionReport<?> report = check(claiming("1 / (5 - 4 * alpha) for alpha <= 1.2"));
    assertTrue(report.passed() && report.count(Basis.FACTOR_PLANS) > 50, report::toString);
    assertEquals(Outcome.INCONCLUSIVE, check(claiming("ln(0 - alpha)")).outcome());
    assertThrows(InputException.class, () -> check(claiming("2 * beta")));
  }

  @Test
  void aFalseAssumptionAndAFalseOptimum() {
    assertFinds(
        Kind.ASSUMPTION,
        "[1, 1, 1]",
        new Largest() {
          @Override
          public String assumptions() {
            return "paths";
          }
        });
    assertFinds(
        Kind.OPTIMUM,
        "[1, 1]",
        new Largest() {
          @Override
          public OptionalLong optimum(List<Integer> numbers, long best) {
            return OptionalLong.of(numbers.stream().distinct().mapToLong(a -> a).sum() - best);
          }
        });
  }

  @Test
  void aFaultInOnlyOneOfSeveralOptimalPlans() {
    assertFinds(
        Kind.NOT_A_SOLUTION,
        "[1, 1]",
        new Largest() {
          @Override
          public Integer decode(List<Integer> numbers, Plan plan) {
            int place = super.decode(numbers, plan);
            return numbers.indexOf(numbers.get(place)) == place ? place : -1;
          }
        });
  }

  @Test
  void candidatesThatMissTheBest() {
    assertFinds(
        Kind.CANDIDATES,
        "[1, 2]",
        new Largest() {
          @Override
          public Iterable<Integer> candidates(List<Integer> numbers) {
            return List.of(0);
          }
        });
  }

  /** Is some number 30 or more? */
  private static Largest deciding(int least) {
    return new Largest() {
      @Override
      public OptionalLong value(List<Integer> numbers, Integer place) {
        return numbers.get(place) >= 30 ? OptionalLong.of(0) : OptionalLong.empty();
      }

      @Override
      public long threshold(List<Integer> numbers) {
        return numbers.stream().mapToLong(a -> a).sum() - least;
      }
    };
  }

  @Test
  void aDecisionProblem() {
    ReductionReport<?> report = check(deciding(30));
    assertTrue(report.passed() && report.count(Basis.WITHOUT_SOLUTION) > 0, report::toString);
    assertFinds(Kind.NO_SOLUTION, "[25]", deciding(25));
    assertFinds(Kind.NO_PLAN, "[30]", deciding(35));
  }

  @Test
  void anExceptionComesWithItsInstance() {
    Failure<?> failure =
        assertFinds(
            Kind.EXCEPTION,
            "[1, 1, 17]",
            new Largest() {
              @Override
              public Integer decode(List<Integer> numbers, Plan plan) {
                if (numbers.size() > 2 && numbers.get(2) > 16) {
                  throw new IllegalStateException("too large");
                }
                return super.decode(numbers, plan);
              }
            });
    assertEquals("a result from decode", failure.expected());
    assertTrue(failure.toString().contains("leaf2 whole") && failure.found().contains("too large"));
  }

  @Test
  void aFailureThatDoesNotReplayIsCalledSo() {
    int[] calls = {0};
    Largest forgetful =
        new Largest() {
          @Override
          public Integer decode(List<Integer> numbers, Plan plan) {
            return calls[0]++ == 7 ? -1 : super.decode(numbers, plan);
          }
        };
    assertEquals(Kind.UNSTABLE, check(forgetful).failures().get(0).kind());
  }

  @Test
  void whatWasNotTestedIsNoPass() {
    Largest endless =
        new Largest() {
          @Override
          public Iterable<Integer> candidates(List<Integer> numbers) {
            return () -> IntStream.generate(() -> 0).iterator();
          }
        };
    ReductionReport<?> report = ReductionCheck.run(endless, 3, Limits.seconds(600));
    assertEquals("inconclusive 3", report.outcome() + " " + report.count(Basis.TOO_LARGE));
    Largest choosy =
        new Largest() {
          @Override
          public List<Integer> draw(Choices choices) {
            choices.assume(false);
            return List.of();
          }
        };
    assertEquals(Outcome.INCONCLUSIVE, check(choosy).outcome());
    int[] steps = {0};
    Limits brief = Limits.seconds(600).withCancel(() -> steps[0]++ > 500);
    assertEquals(Outcome.INCONCLUSIVE, ReductionCheck.run(new Largest(), 500, brief).outcome());
  }

  @Test
  void aThresholdIsNotPassedOnYesInstancesAlone() {
    Largest alwaysYes =
        new Largest() {
          @Override
          public long threshold(List<Integer> numbers) {
            return 1_000;
          }
        };
    ReductionReport<?> report = check(alwaysYes);
    assertEquals(Outcome.INCONCLUSIVE, report.outcome());
    assertTrue(report.toString().contains("no instance without a solution"), report::toString);
  }

  /** Its graph forgets the numbers, and so does its description. */
  @Test
  void sourcesThatLookAlikeAreAllTested() {
    Largest forgetful =
        new Largest() {
          @Override
          public List<Integer> draw(Choices choices) {
            return List.of(1, choices.between(0, 99) == 57 ? 2 : 1);
          }

          @Override
          public VersionGraph graph(List<Integer> numbers) {
            return super.graph(List.of(1, 1));
          }

          @Override
          public String describe(List<Integer> numbers) {
            return "two numbers";
          }
        };
    assertEquals(List.of(57L), assertFinds(Kind.NOT_OPTIMAL, "two numbers", forgetful).choices());
  }
}
