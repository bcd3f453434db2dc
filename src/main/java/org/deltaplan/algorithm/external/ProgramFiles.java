package org.deltaplan.algorithm.external;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that a program's command names, and the local modules that Python imports for it. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** None unless the algorithm is a program. Names start from {@code home}, as they do for it. */
  public static List<Path> of(String algorithm, Path home) {
    List<String> names =
        CommandWords.of(algorithm).stream()
            .flatMap(List::stream)
            .flatMap(ProgramFiles::names)
            .toList();
    return Stream.concat(
            names.stream().flatMap(name -> file(home, name)),
            PythonImports.of(names, home.toAbsolutePath()).stream())
        .toList();
  }

  /** A word may hold names too: {@code --model=a.bin}, {@code a.jar:b.jar}, a line for a shell. */
  public static Stream<String> names(String word) {
    return Stream.concat(
            Stream.of(word), Stream.of(word.split("[\\s=;" + File.pathSeparator + "]")))
        .distinct();
  }

  private static Stream<Path> file(Path home, String name) {
    try {
      return Stream.of(home.resolve(name)).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
