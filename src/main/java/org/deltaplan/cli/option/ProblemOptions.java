package org.deltaplan.cli.option;

import org.deltaplan.io.Budgets;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import picocli.CommandLine.Option;

/** A problem with one budget. */
public final class ProblemOptions {
  public static final String PROBLEM =
      "msr, mmr (least sum or max of retrieval within a storage budget), bsr or bmr (least storage within a budget on the sum or max).";
  public static final String BUDGET =
      "A number (32365, 1e9, 5MB, 2GiB) or, for storage, a multiple of the minimum (1.5x).";
  public static final String GRAPH =
      "An edge list, CSV or GraphML file, perhaps zipped; - is stdin.";

  @Option(names = "--problem", required = true, paramLabel = "P", description = PROBLEM)
  private Problem.Kind kind;

  @Option(names = "--budget", required = true, paramLabel = "B", description = BUDGET)
  private String budget;

  public Problem on(VersionGraph graph) {
    return Budgets.parse(kind, budget, graph);
  }
}
