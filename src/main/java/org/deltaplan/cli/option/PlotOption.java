package org.deltaplan.cli.option;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.report.Chart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}. */
public final class PlotOption {
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the chart, as .pdf, .svg or .html.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Refuses, before any work is done, a file that could not be written. */
  public void check(Path input) {
    if (file != null) {
      Chart.requireFormat(file);
      AtomicFile.requireWritable(file, input);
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
