package org.deltaplan.instance.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.deltaplan.io.text.TextFile;

/** Compares paths by where they lead. */
final class RealPaths {
  private RealPaths() {}

  /** Whether a file, which need not exist yet, is the given entry or lies inside it. */
  static boolean isWithin(Path file, Path entry) {
    Path absolute = file.toAbsolutePath();
    try {
      return !TextFile.isStandard(file)
          && (Files.exists(file) ? absolute : Objects.requireNonNull(absolute.getParent()))
              .toRealPath()
              .startsWith(entry.toRealPath());
    } catch (IOException nowhere) {
      return false;
    }
  }
}
