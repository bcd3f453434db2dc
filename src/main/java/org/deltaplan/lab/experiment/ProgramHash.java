package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.deltaplan.algorithm.external.CommandWords;
import org.deltaplan.algorithm.external.ProgramFiles;
import org.deltaplan.io.text.Digest;

/**
 * A hash of the user's own code behind a run: its plug-in jar, or the files that its command names.
 * A result is stale once this differs from the hash that is stored with it.
 */
final class ProgramHash {
  private ProgramHash() {}

  /** Empty for a built-in algorithm. Names start from {@code home}, as they do for the program. */
  static Optional<String> of(Run run, Path home) {
    Optional<List<String>> words =
        run.plugin() != null
            ? Optional.of(List.of(run.plugin()))
            : CommandWords.of(run.algorithm());
    return words.map(
        named ->
            Digest.of(
                named.stream()
                    .flatMap(ProgramFiles::names)
                    .flatMap(name -> contentOf(home, name).stream())
                    .collect(Collectors.joining(" "))));
  }

  static Optional<String> contentOf(Path home, String name) {
    try {
      Path file = home.resolve(name);
      return Files.isRegularFile(file) ? Optional.of(Digest.of(file)) : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty(); // The program cannot read it either.
    }
  }
}
