package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;

/** Finds the files that a name or a pattern stands for. */
final class Globs {
  private Globs() {}

  /**
   * The files in order of name. A pattern passes over hidden files and the folder {@code skipped}.
   */
  static List<Path> find(Path base, String pattern, Path skipped) {
    String fixed = pattern.replaceFirst("(?s)[^/]*[*?\\[{].*", "");
    try {
      if (fixed.equals(pattern) || isFile(base, pattern)) {
        return Stream.of(base.resolve(pattern).normalize()).filter(Files::exists).toList();
      }
      Path root = base.resolve(fixed).normalize();
      if (!Files.isDirectory(root)) {
        return List.of();
      }
      String rest = pattern.substring(fixed.length());
      PathMatcher matcher =
          root.getFileSystem()
              .getPathMatcher(
                  "glob:" + (rest.contains("{") ? rest : rest.replace("**/", "{**/,}")));
      int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
      try (Stream<Path> files = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
        return files
            .filter(file -> Files.isRegularFile(file) && matcher.matches(root.relativize(file)))
            .filter(file -> !isHidden(root.relativize(file)))
            .filter(file -> root.startsWith(skipped) || !file.startsWith(skipped))
            .sorted()
            .toList();
      }
    } catch (PatternSyntaxException | InvalidPathException e) {
      throw new InputException("'" + pattern + "' is neither a file name nor a pattern.", e);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException("cannot search for '" + pattern + "': " + e.getMessage(), e);
    }
  }

  private static boolean isFile(Path base, String name) {
    try {
      return Files.isRegularFile(base.resolve(name));
    } catch (InvalidPathException e) {
      return false; // Windows allows no * in a name.
    }
  }

  private static boolean isHidden(Path relative) {
    return IntStream.range(0, relative.getNameCount())
        .anyMatch(i -> relative.getName(i).toString().startsWith("."));
  }
}
