package org.deltaplan.io.text;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.model.InputException;

/** Where a name leads. Its file need not exist, and a link to it may dangle. */
public final class Place {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private int links;

  private Place() {}

  /**
   * The absolute path without links. That of a descriptor, such as {@code /dev/stdout}, stops at
   * the descriptor, and not at the file that it has open.
   */
  public static Path of(Path name) {
    try {
      return new Place().follow(name.toAbsolutePath());
    } catch (IOException e) {
      throw new InputException(name + ": " + TextFile.explain(e), e);
    }
  }

  private Path follow(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return path;
    }
    Path folder = Files.exists(parent) ? parent.toRealPath() : follow(parent);
    Path entry = folder.resolve(path.getFileName()).normalize();
    if (Descriptors.isOne(entry) || !Files.isSymbolicLink(entry)) {
      return entry;
    }
    if (++links > MOST_LINKS) {
      throw new FileSystemException(path.toString(), null, "its links go round in a circle");
    }
    return follow(entry.resolveSibling(Files.readSymbolicLink(entry)));
  }

  /** Stdout, a pipe, a device or a descriptor: it is added to, only once, and has no folder. */
  public static boolean isStream(Path name) {
    return TextFile.isStandard(name)
        || (Files.exists(name) && !Files.isRegularFile(name) && !Files.isDirectory(name))
        || Descriptors.isOne(of(name));
  }
}
