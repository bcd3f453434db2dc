package org.deltaplan.algorithm.auto.branch;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.Proof;
import org.jspecify.annotations.Nullable;

/**
 * A bound from multipliers, in exact integers. It holds an inequality that every plan of a node
 * obeys: retrieval plus priced storage (for the max problems, storage alone) is at least a constant
 * plus a cost per stored arc. No plan beats the cheapest arborescence under those costs. All
 * rounding weakens the inequality, and an overflow throws {@link ArithmeticException}.
 */
public final class LagrangianBound {
  /** Costs are cut off here, and it stands for an arc that is ruled out. */
  private static final long DEAREST = Network.MAX_TOTAL;

  private final Network net;
  private final double price;

  /** Costs are in units of 2 to the minus this. */
  private final int shift;

  private final long[] cost;
  private final BitSet excluded = new BitSet();
  private final List<Proof.Use> uses = new ArrayList<>();
  private final List<Double> prices = new ArrayList<>();
  private BigDecimal constant = BigDecimal.ZERO;
  private @Nullable Arborescence cheapest;

  /** What a unit of the objective is worth in the inequality. */
  private double perUnit = 1;

  private long bound;
  private double amount;

  /**
   * Starts from priced storage and a node's counts, from the root down, each at a multiplier.
   *
   * @param magnitude about the largest sum that will arise; it sets the precision
   */
  public LagrangianBound(
      Network net,
      double price,
      List<ArcCount> counts,
      ToDoubleFunction<ArcCount> multiplier,
      double magnitude) {
    this.net = net;
    this.price = rounded(price);
    double counted = counts.stream().mapToDouble(multiplier).sum();
    shift = Math.max(0, Math.min(40, 58 - Math.getExponent(magnitude + counted + 1)));
    cost = new long[net.arcs()];
    double scaled = Math.scalb(this.price, shift);
    Arrays.setAll(cost, arc -> Math.min(DEAREST, Numbers.times(net.storage(arc), scaled)));
    for (ArcCount count : counts) {
      count.exclude(net, excluded);
      long units = units(multiplier.applyAsDouble(count));
      long signed = count.atLeast ? units : -units;
      prices.add(value(units));
      constant = constant.add(exactly(value(signed)).multiply(BigDecimal.valueOf(count.limit)));
      if (units > 0) {
        count.arcs.stream().forEach(arc -> charge(arc, signed));
      }
    }
  }

  /** Costs are in units of 2 to the minus this. */
  public int shift() {
    return shift;
  }

  /** The cheapest arborescence of the last {@link #leaf}. */
  public Arborescence cheapest() {
    return Objects.requireNonNull(cheapest);
  }

  /** A multiplier rounded down to few enough digits for a proof. */
  public static double rounded(double multiplier) {
    return multiplier > 0x1p-70 && multiplier < 0x1p100
        ? Double.longBitsToDouble(Double.doubleToLongBits(multiplier) & -(1L << 10))
        : 0;
  }

  /** A multiplier in the units of the costs, rounded down. */
  public long units(double multiplier) {
    return (long) Math.min(0x1p62, Math.scalb(rounded(multiplier), shift));
  }

  public double value(long units) {
    return Math.scalb((double) units, -shift);
  }

  /** Adds a cut's side, times its multiplier. The caller charges the arcs of the cut. */
  public void use(Proof.Potential potential, double multiplier, long side) {
    use(List.of(potential), multiplier, side);
  }

  /** The same for a cut that is the sum of several. */
  public void use(List<Proof.Potential> potentials, double multiplier, long side) {
    potentials.forEach(potential -> uses.add(new Proof.Use(potential, multiplier)));
    constant = constant.add(exactly(multiplier).multiply(BigDecimal.valueOf(side)));
  }

  /** Adds an amount that has so many binary places. */
  public void addConstant(long amount, int places) {
    constant = constant.add(exactly(Math.scalb(1.0, -places)).multiply(BigDecimal.valueOf(amount)));
  }

  public void charge(int arc, long units) {
    cost[arc] = Math.subtractExact(cost[arc], units);
  }

  /** Charges each arc at least its amount times the multiplier. */
  public void charge(int[] arcs, long[] amounts, double multiplier) {
    double scaled = Math.scalb(multiplier, shift);
    for (int i = 0; i < arcs.length; i++) {
      charge(arcs[i], Math.addExact(Numbers.times(Math.addExact(amounts[i], 1) - 1, scaled), 1));
    }
  }

  /** Rules out an arc that no plan in question can store. */
  public void exclude(int arc) {
    excluded.set(arc);
  }

  /** The bound on the problem's objective. For the max problems, the problem must be BMR. */
  public Proof.Leaf leaf(Problem problem) {
    long least = Arrays.stream(cost).min().orElse(0);
    Arborescence tree =
        new Arborescence(
            net,
            arc ->
                excluded.get(arc)
                    ? Long.MAX_VALUE
                    : Math.min(DEAREST, Math.subtractExact(cost[arc], least)));
    cheapest = tree;
    perUnit = problem.kind() == Problem.Kind.BSR ? price : 1;
    BigDecimal sum = BigDecimal.ZERO;
    for (int arc : tree.arcs()) {
      long capped = excluded.get(arc) ? DEAREST : Math.min(DEAREST, cost[arc] - least);
      sum = sum.add(BigDecimal.valueOf(capped + least));
    }
    BigDecimal total = constant.add(sum.multiply(exactly(value(1))));
    amount = total.doubleValue();
    BigDecimal budget = BigDecimal.valueOf(problem.budget());
    BigDecimal exact =
        switch (problem.kind()) {
          case MSR -> total.subtract(budget.multiply(exactly(price)));
          case BSR ->
              price == 0
                  ? BigDecimal.ZERO
                  : total.subtract(budget).divide(exactly(price), 0, RoundingMode.CEILING);
          case BMR, MMR -> total;
        };
    bound = Numbers.floor(exact.max(BigDecimal.ZERO).setScale(0, RoundingMode.CEILING));
    return new Proof.Leaf(bound, problem.kind().sumsRetrieval() ? 1 : 0, price, uses, prices);
  }

  /** About the least retrieval plus priced storage that the last {@link #leaf} shows. */
  public double amount() {
    return amount;
  }

  /** That of the last {@link #leaf}. */
  public long bound() {
    return bound;
  }

  /**
   * The arcs that a plan of the node can store if its objective is at most this. A plan is above
   * the last bound by at least the reduced cost of each arc, less the rounding up.
   */
  public IntPredicate arcsWithin(long objective) {
    long[] reduced = Objects.requireNonNull(cheapest).reducedCosts();
    long allowed = (long) Math.ceil(Math.scalb(shortOf(objective), shift));
    return arc -> !excluded.get(arc) && (reduced[arc] <= allowed || bound == 0 || perUnit == 0);
  }

  /** What the last {@link #leaf} leaves to an endgame. */
  public Endgame.Core core() {
    return new Endgame.Core(bound, price, this::arcsWithin);
  }

  /** An amount that would take the last bound above this objective. */
  private double shortOf(long objective) {
    return Math.nextUp(perUnit * Math.nextUp((double) Math.max(1, objective - bound + 1)));
  }

  /**
   * The last leaf of a root, for the plans that store some arc that is not {@link #arcsWithin} the
   * objective. Each such arc can be paid that amount, and the cheapest arborescence stays the same.
   */
  public Proof.Leaf beyond(long objective) {
    return new Proof.Leaf(objective + 1, 1, price, uses, List.of(shortOf(objective)));
  }

  private static BigDecimal exactly(double number) {
    return new BigDecimal(number);
  }
}
