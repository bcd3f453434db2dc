package org.deltaplan.cli.option;

import java.nio.file.Path;
import org.deltaplan.io.dimacs.Pace;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A tree decomposition from the user. */
public final class DecompositionOption {
  @Reads
  @Option(
      names = "--decomposition",
      paramLabel = "TD",
      description = "For dp-btw: a PACE .td file; see 'deltaplan decompose'.")
  private @Nullable Path file;

  public Limits addTo(Limits limits, VersionGraph graph) {
    return file == null ? limits : limits.withDecomposition(Pace.readValid(file, graph));
  }
}
