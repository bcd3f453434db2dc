package org.deltaplan.solve;

import java.util.Optional;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.Shape;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Factor;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm promises for a feasible problem, and on which graphs. Make one with {@link
 * #of}, as in {@code Guarantee.of("(H(n), 2) on DAGs")}.
 *
 * @param objective the objective is at most this times the optimum; null if nothing is promised
 * @param budget the plan uses at most this times the budget
 * @param inExpectation whether the objective's factor holds only for the mean over the seeds
 * @param onlyAtZeroEpsilon whether nothing is promised at an ε above 0
 * @param on the graphs on which it holds
 */
public record Guarantee(
    @Nullable Factor objective,
    Factor budget,
    boolean inExpectation,
    boolean onlyAtZeroEpsilon,
    Properties on) {
  public static final Guarantee NONE = new Guarantee(Promise.NONE, Graphs.ALL);
  public static final Guarantee EXACT = new Guarantee(Promise.EXACT, Graphs.ALL);

  /** The guarantees that have a name. */
  public enum Promise {
    /** Only that a plan is valid. */
    NONE("none"),
    /** The optimum. */
    EXACT("exact"),
    /** Within the budget, with an objective of at most (1+ε) times the optimum. */
    FACTOR("1+eps"),
    /** An objective of at most the optimum, within (1+ε) times the budget. */
    BICRITERIA("bicriteria");

    private static final Factor STRETCH = Factor.parse("1+eps");

    private final String label;

    Promise(String label) {
      this.label = label;
    }

    @Nullable Factor objective() {
      return this == NONE ? null : this == FACTOR ? STRETCH : Factor.ONE;
    }

    Factor budget() {
      return this == BICRITERIA ? STRETCH : Factor.ONE;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** The two commonest classes of graphs. */
  public enum Graphs {
    ALL,
    /** Those whose deltas form a forest, ignoring direction. */
    TREES;

    Properties properties() {
      return this == ALL ? Properties.NONE : Properties.of(Shape.FOREST);
    }
  }

  public Guarantee {
    if (objective == null && !budget.equals(Factor.ONE)) {
      throw new InputException("a factor on the budget needs one on the objective.");
    }
  }

  /** A guarantee that has a name. */
  public Guarantee(Promise promise, Graphs graphs) {
    this(promise.objective(), promise.budget(), false, false, graphs.properties());
  }

  /**
   * Reads {@code exact}, {@code bicriteria}, {@code none}, a {@link Factor}, or a pair of factors
   * {@code (objective, budget)}. Any of {@code in expectation}, {@code on CLASS} and {@code at
   * eps=0} may follow. Anything else throws {@link InputException}.
   */
  public static Guarantee of(String text) {
    return GuaranteeText.read(text);
  }

  /** The name of what holds on every run on {@link #graphs}; {@code NONE} if that has no name. */
  public Promise promise() {
    Optional<Promise> named = GuaranteeText.name(this);
    return inExpectation || onlyAtZeroEpsilon || !on.equals(graphs().properties())
        ? Promise.NONE
        : named.orElse(Promise.NONE);
  }

  /** The graphs on which {@link #promise} holds. */
  public Graphs graphs() {
    return on.equals(Graphs.TREES.properties()) ? Graphs.TREES : Graphs.ALL;
  }

  /** The share of the budget by which a plan may exceed it. No cost is 2^63 times another. */
  double slack(VersionGraph graph, double epsilon) {
    return budget.equals(Factor.ONE)
        ? 0
        : Math.min(budget.excess(Factor.Letters.of(graph, epsilon)), 0x1p63);
  }

  /** The guarantee as a sentence. */
  public String words() {
    return GuaranteeText.sentence(this);
  }

  /** As {@link #of} reads it. */
  @Override
  public String toString() {
    return GuaranteeText.write(this);
  }
}
