package org.deltaplan.model;

import java.util.Locale;

/** One of the four problems, with its budget. */
public record Problem(Kind kind, long budget) {
  /** What is minimised, and what the budget is on. */
  public enum Kind {
    /** Least sum of retrieval within a storage budget. */
    MSR,
    /** Least maximum retrieval within a storage budget. */
    MMR,
    /** Least storage within a budget on the sum of retrieval. */
    BSR,
    /** Least storage within a budget on the maximum retrieval. */
    BMR;

    public boolean budgetsStorage() {
      return this == MSR || this == MMR;
    }

    public boolean sumsRetrieval() {
      return this == MSR || this == BSR;
    }

    /** The retrieval measure that this problem cares about. */
    public long retrieval(Costs costs) {
      return sumsRetrieval() ? costs.sumRetrieval() : costs.maxRetrieval();
    }

    public static Kind named(String name) {
      for (Kind kind : values()) {
        if (kind.name().equalsIgnoreCase(name)) {
          return kind;
        }
      }
      throw new InputException("unknown problem '" + name + "'. Use msr, mmr, bsr or bmr.");
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Problem {
    if (budget < 0) {
      throw new InputException("a budget cannot be negative: " + budget);
    }
  }

  public static Problem msr(long storage) {
    return new Problem(Kind.MSR, storage);
  }

  public static Problem mmr(long storage) {
    return new Problem(Kind.MMR, storage);
  }

  public static Problem bsr(long sumRetrieval) {
    return new Problem(Kind.BSR, sumRetrieval);
  }

  public static Problem bmr(long maxRetrieval) {
    return new Problem(Kind.BMR, maxRetrieval);
  }

  public long objective(Costs costs) {
    return kind.budgetsStorage() ? kind.retrieval(costs) : costs.storage();
  }

  /** How much of the budget a plan uses. */
  public long spent(Costs costs) {
    return kind.budgetsStorage() ? costs.storage() : kind.retrieval(costs);
  }

  public boolean allows(Costs costs) {
    return spent(costs) <= budget;
  }

  /** The same problem with (1 + epsilon) times the budget, rounded down. */
  public Problem relaxed(double epsilon) {
    return new Problem(kind, Numbers.stretch(budget, epsilon));
  }
}
