package org.deltaplan.cli.option;

import org.deltaplan.io.GraphFile;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A problem with one budget. What is left out comes from the graph's header. */
public final class ProblemOptions {
  public static final String PROBLEM =
      "msr, mmr (least sum or max of retrieval within a storage budget), bsr or bmr (least storage within a budget on the sum or max).";
  public static final String BUDGET =
      "A number (32365, 1e9, 5MB, 2GiB) or, for storage, a multiple of the minimum (1.5x).";
  public static final String OR_HEADER = " Default: as in the graph's header.";
  public static final String GRAPH =
      "An edge list, CSV or GraphML file, perhaps zipped; - is stdin.";

  @Option(names = "--problem", paramLabel = "P", description = PROBLEM + OR_HEADER)
  private Problem.@Nullable Kind kind;

  @Option(names = "--budget", paramLabel = "B", description = BUDGET + OR_HEADER)
  private @Nullable String budget;

  public Problem on(GraphFile file) {
    return file.problem(kind, budget);
  }
}
