package example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.deltaplan.lab.reduction.ReductionCheck;
import org.deltaplan.lab.reduction.ReductionReport;
import org.junit.jupiter.api.Test;

class VertexCoverTest {
  @Test
  void itsClaimsHoldOnSmallGraphs() {
    ReductionReport<VertexCover.Source> report = ReductionCheck.run(new VertexCover());
    assertTrue(report.passed(), report::toString);
  }
}
