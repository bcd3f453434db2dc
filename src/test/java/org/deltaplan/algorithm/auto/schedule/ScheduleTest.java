package org.deltaplan.algorithm.auto.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.deltaplan.algorithm.auto.ablation.Part;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.io.Budgets;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static Result run(int threads, Function<Search, List<Steps>> methods) {
    VersionGraph graph = Generators.generate("history", 30, 1);
    Consumer<Search> scheduled =
        search -> {
          Schedule schedule = new Schedule(search);
          Search view = schedule.view();
          methods
              .apply(view)
              .forEach(
                  steps ->
                      schedule.add(new Method(Part.SUM_PLANNER, view, Share.STEADY, () -> steps)));
          schedule.run(() -> {});
        };
    return Claims.cold(Guarantee.NONE, scheduled)
        .solve(
            graph,
            Budgets.parse(Problem.Kind.MSR, "1.5x", graph),
            Limits.seconds(60).withThreads(threads));
  }

  /** Each method has one step, which ends only when all have begun theirs. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void longStepsTakeTurnsOnNoMoreThreadsThanAllowed(int threads) {
    AtomicInteger begun = new AtomicInteger();
    AtomicInteger ended = new AtomicInteger();
    AtomicInteger atWork = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Function<Search, Steps> method =
        view ->
            () -> {
              begun.incrementAndGet();
              while (begun.get() < 4) {
                view.check();
                most.accumulateAndGet(atWork.incrementAndGet(), Math::max);
                Thread.onSpinWait();
                atWork.decrementAndGet();
              }
              ended.incrementAndGet();
              return false;
            };
    assertNull(run(threads, view -> Collections.nCopies(4, method.apply(view))).fault());
    assertEquals(4, ended.get());
    assertTrue(most.get() <= threads, most + " at once");
  }

  @Test
  void aDefectEndsThePausedMethodsAndIsReported() {
    AtomicInteger unwound = new AtomicInteger();
    AtomicBoolean begun = new AtomicBoolean();
    Result result =
        run(
            1,
            view ->
                List.of(
                    () -> {
                      begun.set(true);
                      try {
                        while (true) {
                          view.check();
                        }
                      } finally {
                        unwound.incrementAndGet();
                      }
                    },
                    () -> {
                      if (begun.get()) {
                        throw new IllegalStateException("broken on purpose");
                      }
                      return true;
                    }));
    assertTrue(
        result.fault() != null && result.message().contains("broken on purpose"),
        result.toString());
    assertEquals(1, unwound.get());
  }
}
