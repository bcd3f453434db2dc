package org.deltaplan.cli.benchmark;

import java.nio.file.Path;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.library.Library;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --library}, and {@code --cache} for the commands that need graphs. */
class LibraryOption {
  @Reads
  @Option(
      names = "--library",
      paramLabel = "FOLDER",
      description = "A folder with graphs.csv and cases.csv, in place of the built-in tables.")
  @Nullable Path folder;

  final Library library() {
    return folder == null ? Library.standard() : Library.read(folder);
  }

  static final class WithCache extends LibraryOption {
    @WritesInto
    @Option(
        names = "--cache",
        paramLabel = "FOLDER",
        description =
            "Where clones and real graphs are kept (default ~/.cache/deltaplan/benchmark).")
    @Nullable Path cache;
  }
}
