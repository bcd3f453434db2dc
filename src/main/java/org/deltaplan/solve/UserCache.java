package org.deltaplan.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where deltaplan keeps what it can make or fetch again. */
public final class UserCache {
  private UserCache() {}

  /**
   * {@code deltaplan} under {@code $XDG_CACHE_HOME} or {@code $HOME/.cache}. It need not exist yet.
   * Java's own idea of the home, from the password file, serves only without {@code HOME}.
   */
  public static Path folder() throws IOException {
    return absolute(System.getenv("XDG_CACHE_HOME"))
        .or(() -> home().map(home -> home.resolve(".cache")))
        .orElseThrow(() -> new IOException("there is no home folder"))
        .resolve("deltaplan");
  }

  private static Optional<Path> home() {
    return absolute(System.getenv("HOME"))
        .or(() -> absolute(System.getProperty("user.home")).filter(Files::isDirectory));
  }

  private static Optional<Path> absolute(@Nullable String name) {
    return Optional.ofNullable(name).map(Path::of).filter(Path::isAbsolute);
  }
}
