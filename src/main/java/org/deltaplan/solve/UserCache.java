package org.deltaplan.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Where deltaplan keeps what it can make or fetch again. */
public final class UserCache {
  private UserCache() {}

  /** {@code deltaplan} under {@code $XDG_CACHE_HOME} or {@code ~/.cache}. It need not exist yet. */
  public static Path folder() throws IOException {
    Path named = Path.of(Objects.toString(System.getenv("XDG_CACHE_HOME"), ""));
    Path home = Path.of(System.getProperty("user.home"));
    if (!named.isAbsolute() && !(home.isAbsolute() && Files.isDirectory(home))) {
      throw new IOException("there is no home folder");
    }
    return (named.isAbsolute() ? named : home.resolve(".cache")).resolve("deltaplan");
  }
}
