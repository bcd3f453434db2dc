package org.deltaplan.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  @Test
  void anAlgorithmThatNeverLooksAtTheClockIsLeftBehindWithItsPlanKept() {
    VersionGraph graph = Graphs.read(Path.of("instances/branches.csv"));
    Semaphore released = new Semaphore(0);
    AtomicBoolean offered = new AtomicBoolean();
    Solver deaf =
        Claims.solver(
            Guarantee.NONE,
            search -> {
              search.offer(Arborescence.ofStorage(search.network()).arcs());
              offered.set(true);
              released.acquireUninterruptibly();
            });
    try {
      Result result =
          deaf.solve(graph, Problem.msr(32_365), Limits.seconds(600).withCancel(offered::get));
      assertEquals(Status.FEASIBLE, result.status());
      assertEquals("interrupted.", result.message());
    } finally {
      released.release();
    }
  }
}
