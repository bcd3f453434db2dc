package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;

class TimeLeftTest {
  private static Run run(String label) {
    return new Run("g", "", Problem.msr(1), label, label, 1, RunSettings.DEFAULT);
  }

  @Test
  void eachAlgorithmGoesAtItsOwnPace() {
    Run quick = run("quick");
    Run slow = run("slow");
    TimeLeft left = new TimeLeft(List.of(quick, slow, quick, slow, slow), 2);
    assertEquals("; about 20 s left", left.after(quick, 10));
    assertEquals("; about 2 h 0 min left", left.after(slow, 7200));
    left.after(slow, 1200);
    assertEquals("; about 70 min left", left.after(quick, 10));
    assertEquals("", left.after(slow, 1));
  }

  @Test
  void onAClusterTheWaitInTheQueueIsLeftOut() {
    ClusterPace pace = new ClusterPace(10);
    assertEquals("", pace.at(0, 0));
    assertEquals("", pace.at(5000, 2));
    assertEquals("; about 3 min left", pace.at(5060, 4));
    assertEquals("", pace.at(5200, 10));
  }
}
