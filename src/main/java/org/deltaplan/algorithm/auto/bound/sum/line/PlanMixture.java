package org.deltaplan.algorithm.auto.bound.sum.line;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.FAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;
import org.deltaplan.algorithm.auto.bound.lp.SparseVector;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.solve.Search;

/**
 * The best mean of some plans that keeps to the budget and to a node's counts: the master program
 * of Dantzig and Wolfe. Its dual values price the next plan. Any row may be broken, at a penalty.
 */
final class PlanMixture {
  /** A plan, with its objective and what it uses of the budget. */
  record Column(BitSet arcs, long objective, long spent) {}

  /** The gap is this much in the program, whose objective is 0 at the best plan. */
  private static final double GAP = 100;

  /** A plan or a penalty with a smaller share is not in use. */
  private static final double UNUSED = 1e-7;

  final List<Column> columns = new ArrayList<>();
  private final LinearProgram program;
  private final List<ArcCount> counts;
  private final long budget;
  private final long best;

  /** The objective, and the amount of the budget, that are 1 in the program. */
  private final double unit;

  private final double budgetUnit;

  /** The row of the mean, that of the budget, and one for each count. */
  private final int[] rows;

  private final int[] slacks;
  private final List<Integer> variables = new ArrayList<>();

  /**
   * @param price a guess at what a unit of the budget is worth in the objective
   * @param penalty for breaking a row by 1, in gaps
   */
  PlanMixture(Search search, List<ArcCount> counts, double gap, double price, double penalty) {
    this.counts = counts;
    budget = search.problem().budget();
    best = search.upper();
    unit = gap / GAP;
    budgetUnit = Math.max(1, gap / price);
    program = new LinearProgram(search::check);
    rows = new int[2 + counts.size()];
    Arrays.setAll(rows, i -> program.addRow(i == 0 ? 1 : -FAR, i == 0 ? 1 : 0, new SparseVector()));
    slacks =
        Arrays.stream(rows, 1, rows.length)
            .map(row -> program.addColumn(penalty * GAP, FAR, new SparseVector().add(row, -1)))
            .toArray();
  }

  /** Adds a plan, and says whether it is new. */
  boolean add(Column plan) {
    if (columns.contains(plan)) {
      return false;
    }
    SparseVector entries = new SparseVector().add(rows[0], 1);
    entries.add(rows[1], (plan.spent - budget) / budgetUnit);
    for (int i = 0; i < counts.size(); i++) {
      entries.add(rows[2 + i], excess(plan, counts.get(i)));
    }
    columns.add(plan);
    variables.add(program.addColumn((plan.objective - best) / unit, 2, entries));
    return true;
  }

  /** By how much a plan breaks a count. */
  private static int excess(Column plan, ArcCount count) {
    BitSet both = (BitSet) plan.arcs.clone();
    both.and(count.arcs);
    return count.atLeast ? count.limit - both.cardinality() : both.cardinality() - count.limit;
  }

  /** Returns the objective. */
  double solve() {
    program.solve();
    return best + unit * program.objective();
  }

  /** The multiplier of the budget, and then that of each count. */
  double[] multipliers() {
    return IntStream.range(1, rows.length)
        .mapToDouble(i -> Math.max(0, -program.dual(rows[i])) * unit / (i == 1 ? budgetUnit : 1))
        .toArray();
  }

  /** A plan's objective plus what it breaks the rows by, at these multipliers. */
  double priced(Column plan, double[] multipliers) {
    double sum = plan.objective + multipliers[0] * (plan.spent - budget);
    for (int i = 0; i < counts.size(); i++) {
      sum += multipliers[1 + i] == 0 ? 0 : multipliers[1 + i] * excess(plan, counts.get(i));
    }
    return sum;
  }

  boolean breaksRows() {
    return Arrays.stream(slacks).anyMatch(slack -> program.value(slack) > UNUSED / GAP);
  }

  /** The plans in use, with their shares. */
  Map<Column, Double> used() {
    Map<Column, Double> used = new LinkedHashMap<>();
    for (int j = 0; j < columns.size(); j++) {
      if (program.value(variables.get(j)) > UNUSED) {
        used.put(columns.get(j), program.value(variables.get(j)));
      }
    }
    return used;
  }

  /** So many of the plans that are nearest to being of use. */
  List<Column> promising(int most) {
    return IntStream.range(0, columns.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j -> program.dual(variables.get(j)) - program.value(variables.get(j))))
        .limit(most)
        .map(columns::get)
        .toList();
  }
}
