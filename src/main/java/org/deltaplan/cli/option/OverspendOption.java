package org.deltaplan.cli.option;

import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Limits;
import picocli.CommandLine.Option;

/** {@code --overspend}, for the commands that may take a relaxed plan. */
public final class OverspendOption {
  @Option(
      names = "--overspend",
      converter = Converters.Factor.class,
      paramLabel = "B",
      description =
          "Accept a plan of your own algorithm that uses up to B times the budget, as relaxed.")
  private double factor = 1;

  public Limits addTo(Limits limits) {
    return limits.withOverspend(factor);
  }

  /** The share of the budget by which a plan may exceed it. */
  public double slack() {
    return Numbers.excess(factor);
  }
}
