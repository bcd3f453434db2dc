package org.deltaplan.cli.option;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.cli.console.Output;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a graph file that does not say so itself. */
public final class GraphFileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The graph file's encoding, such as windows-1251 (default UTF-8).")
  private @Nullable String encoding;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "The file's names for from,to,storage,retrieval[,weight], or none if it has no header.")
  private @Nullable String columns;

  public VersionGraph read(Path graph, Output output) {
    return readWithHeader(graph, output).graph();
  }

  public GraphFile readWithHeader(Path graph, Output output) {
    return GraphFile.read(graph, options(), output::warn);
  }

  public ReadOptions options() {
    return new ReadOptions(
        charset(), columns == null ? List.of() : List.of(columns.split(",", -1)));
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding '" + encoding + "'. Use a name such as windows-1251 or Shift_JIS.", e);
    }
  }
}
