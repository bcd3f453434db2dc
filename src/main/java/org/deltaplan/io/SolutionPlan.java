package org.deltaplan.io;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.LongStream;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.io.SolverSolution.Value;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;

/** Reads the plan out of a solver's solution of an exported model. */
record SolutionPlan(VersionGraph graph, SolverSolution solution, String label) {
  /** Ten times the solvers' own tolerance for a whole number. */
  private static final double TOLERANCE = 1e-4;

  private static final String OTHER_GRAPH = " The solution may be for another graph.";

  /** A valid plan, whatever the budget. */
  Plan read(Consumer<String> warnings) {
    Network net = graph.network();
    BitSet stored = stored();
    if (stored.isEmpty()) {
      throw new InputException(label + ": the solution is empty: no variable x_u_v is 1.");
    }
    BitSet entered = new BitSet();
    stored.stream().map(net::head).forEach(entered::set);
    if (entered.cardinality() < graph.versions()) {
      throw new InvalidPlanException(
          label
              + ": the solution does not store version "
              + graph.name(entered.nextClearBit(0))
              + "."
              + OTHER_GRAPH);
    }
    Plan plan =
        Plan.ofArcs(
            net,
            ShortestPaths.planAmong(net, stored::get)
                .orElseThrow(
                    () ->
                        new InvalidPlanException(
                            label
                                + ": the stored deltas form a cycle that no whole copy leads to.")));
    Costs costs = Checker.check(graph, plan);
    solution
        .objective()
        .ifPresent(
            stated ->
                compare(stated, costs, stored.stream().mapToLong(net::storage).sum(), warnings));
    return plan;
  }

  private boolean hasNames() {
    return solution.values().isEmpty() || solution.values().get(0).name() != null;
  }

  /** The arcs whose variables are 1. Without names, they are the first columns. */
  private BitSet stored() {
    int arcs = graph.network().arcs();
    int count = solution.values().size();
    if (!hasNames() && count < arcs) {
      throw new InvalidPlanException(
          "%s: the solution has %s columns, and the graph's model at least %s.%s"
              .formatted(label, count, arcs, OTHER_GRAPH));
    }
    BitSet seen = new BitSet();
    BitSet stored = new BitSet();
    for (int i = 0; i < (hasNames() ? count : arcs); i++) {
      Value entry = solution.values().get(i);
      String name = entry.name();
      String place =
          label + ":" + entry.line() + ": " + (name == null ? "column " + (i + 1) : name);
      int arc = name == null ? i : arc(name);
      if (arc < 0) {
        throw new InvalidPlanException(place + " is no arc of this graph." + OTHER_GRAPH);
      }
      if (seen.get(arc)) {
        throw new InputException(place + " is given twice. The file must hold one solution.");
      }
      seen.set(arc);
      stored.set(arc, Math.abs(entry.value() - 1) <= TOLERANCE);
      if (!stored.get(arc) && Math.abs(entry.value()) > TOLERANCE) {
        throw new InvalidPlanException(
            place
                + " is "
                + plain(entry.value())
                + ", and a plan needs 0 or 1. "
                + (entry.value() > 0 && entry.value() < 1
                    ? "The solution is fractional: solve the integer program, not its relaxation."
                    : OTHER_GRAPH.strip()));
      }
    }
    return stored;
  }

  private int arc(String name) {
    Matcher ends = SolverSolution.ARC.matcher(name);
    int to = ends.matches() ? Integer.parseInt(ends.group(2)) : 0;
    if (to < 1 || to > graph.versions()) {
      return -1;
    }
    int from = Integer.parseInt(ends.group(1));
    return graph.arc(from == 0 ? Plan.MATERIALISED : from - 1, to - 1);
  }

  /** Where columns have no names, the objective is the only sign that they were read right. */
  private void compare(double stated, Costs costs, long allStored, Consumer<String> warnings) {
    if (LongStream.of(costs.storage(), costs.sumRetrieval(), costs.maxRetrieval(), allStored)
        .anyMatch(cost -> Math.abs(stated - (double) cost) <= TOLERANCE * (double) (cost + 1))) {
      return;
    }
    String mismatch =
        "%s: the solver states the objective %s, but on this graph its plan has storage %s, sumRetrieval %s and maxRetrieval %s."
            .formatted(
                label, plain(stated), costs.storage(), costs.sumRetrieval(), costs.maxRetrieval());
    if (!hasNames()) {
      throw new InvalidPlanException(
          mismatch + OTHER_GRAPH + " If it is not, write it with names, as glpsol -o does.");
    }
    warnings.accept(mismatch + " It may be for another graph or objective, or not be optimal.");
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
