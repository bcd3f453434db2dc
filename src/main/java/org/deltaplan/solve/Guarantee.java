package org.deltaplan.solve;

/** What an algorithm promises, and on which graphs. */
public record Guarantee(Promise promise, Graphs graphs) {
  public static final Guarantee NONE = new Guarantee(Promise.NONE, Graphs.ALL);
  public static final Guarantee EXACT = new Guarantee(Promise.EXACT, Graphs.ALL);

  /** How close to the optimum the plan is. */
  public enum Promise {
    /** Only that a plan is valid. */
    NONE("none"),
    /** The optimum. */
    EXACT("exact"),
    /** Within the budget, with an objective of at most (1+ε) times the optimum. */
    FACTOR("1+eps"),
    /** An objective of at most the optimum, within (1+ε) times the budget. */
    BICRITERIA("bicriteria");

    private final String label;

    Promise(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** A class of graphs. */
  public enum Graphs {
    ALL,
    /** Those whose deltas form a forest, ignoring direction. */
    TREES
  }

  @Override
  public String toString() {
    return promise + (graphs == Graphs.TREES ? " on trees" : "");
  }
}
