package org.deltaplan.algorithm.auto.bound.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.deltaplan.Samples;
import org.junit.jupiter.api.Test;

/** Programs that grow and shrink, against Commons Math's simplex method from scratch. */
class LinearProgramTest {
  private static final int COLUMNS = 12;

  private record Row(List<Double> coefficients, double least) {}

  private static double optimum(double[] cost, Iterable<Row> rows) {
    List<LinearConstraint> constraints = new ArrayList<>();
    for (Row row : rows) {
      constraints.add(
          new LinearConstraint(
              row.coefficients.stream().mapToDouble(c -> c).toArray(),
              Relationship.GEQ,
              row.least));
    }
    for (int j = 0; j < COLUMNS; j++) {
      double[] unit = new double[COLUMNS];
      unit[j] = 1;
      constraints.add(new LinearConstraint(unit, Relationship.LEQ, 1));
    }
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(cost, 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND)
        .getValue();
  }

  @Test
  void everyOptimumAndEveryLongProbeIsRight() {
    for (int seed = 0; seed < Samples.seeds(30); seed++) {
      Random random = Samples.random(seed);
      LinearProgram lp = new LinearProgram(() -> {});
      double[] cost = random.ints(COLUMNS, -2, 9).asDoubleStream().toArray();
      int[] column =
          Arrays.stream(cost).mapToInt(c -> lp.addColumn(c, 1, new SparseVector())).toArray();
      Map<Integer, Row> rows = new LinkedHashMap<>();
      for (int step = 0; step < 20; step++) {
        List<Double> coefficients =
            random.ints(COLUMNS, -3, 4).mapToObj(c -> c < -1 ? 0.0 : c).toList();
        // One half in every column stays feasible.
        double least = coefficients.stream().mapToDouble(c -> c).sum() / 2;
        SparseVector entries = new SparseVector();
        IntStream.range(0, COLUMNS).forEach(j -> entries.add(column[j], coefficients.get(j)));
        int row = lp.addRow(-LinearProgram.FAR, LinearProgram.FAR, entries);
        assertTrue(lp.solve());
        double before = lp.objective();
        double probed = lp.probe(row, least, LinearProgram.FAR, 1000);
        assertEquals(before, lp.objective(), "seed " + seed);
        lp.setRange(row, least, LinearProgram.FAR);
        rows.put(row, new Row(coefficients, least));
        assertTrue(lp.solve());
        assertEquals(optimum(cost, rows.values()), lp.objective(), 1e-6, "seed " + seed);
        assertEquals(lp.objective(), probed, 1e-6, "seed " + seed);
        List<Integer> idle =
            rows.keySet().stream()
                .filter(r -> lp.isRemovable(r) && random.nextInt(4) == 0)
                .toList();
        idle.forEach(lp::remove);
        idle.forEach(rows::remove);
      }
    }
  }
}
