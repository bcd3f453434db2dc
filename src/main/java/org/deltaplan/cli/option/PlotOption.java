package org.deltaplan.cli.option;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.report.Chart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}. */
public final class PlotOption {
  @Writes
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the chart, as .pdf, .svg or .html.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Refuses, before any work is done, a format that is not known. */
  public void check() {
    if (file != null) {
      Chart.requireFormat(file);
    }
  }

  /** Draws a chart, titled with the input's name, if one was asked for. */
  public void draw(Function<String, Chart> chart, Path input) {
    if (file != null) {
      chart
          .apply(TextFile.label(Objects.requireNonNullElse(input.getFileName(), input)))
          .write(file);
    }
  }
}
