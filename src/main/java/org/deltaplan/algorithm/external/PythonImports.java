package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Follows the import statements of a Python program, without running it, through the modules that
 * lie in or below its folder. So it also serves a program that crashes as it loads, or that does
 * not use deltaplan's package.
 */
public final class PythonImports {
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?U)(?:^|[;:])[ \\t]*(?:from[ \\t]+(\\.*)([\\w.]*)[ \\t]+)?import\\b[ \\t]*(\\([^)]*|[^;\\r\\n]*)",
          Pattern.MULTILINE);
  private static final Pattern NAME = Pattern.compile("(?U)(?:^|[(,])\\s*([\\w.]+)");

  private final Set<Path> found = new TreeSet<>();
  private final Deque<Path> unread = new ArrayDeque<>();

  private PythonImports() {}

  /** The modules behind the scripts that a command names, or behind the word after its -m. */
  public static Set<Path> of(List<String> words, Path home) {
    PythonImports imports = new PythonImports();
    for (int i = 0; i < words.size(); i++) {
      try {
        if (words.get(i).endsWith(".py")) {
          Path script = home.resolve(words.get(i)).toRealPath();
          imports.unread.add(script);
          imports.follow(Objects.requireNonNull(script.getParent()));
        } else if (i > 0 && words.get(i - 1).equals("-m")) {
          imports.add(home, words.get(i) + ".__main__");
          imports.follow(home);
        }
      } catch (IOException | InvalidPathException e) {
        imports.unread.clear(); // Python cannot read it either.
      }
    }
    return imports.found;
  }

  /** Reads the unread files, whose absolute imports start from the root. */
  private void follow(Path root) throws IOException {
    while (!unread.isEmpty()) {
      Path file = unread.remove();
      String code =
          new String(Files.readAllBytes(file), UTF_8).replaceAll("\uFEFF|#.*|\\\\\\R", "");
      for (Matcher statement = IMPORT.matcher(code); statement.find(); ) {
        String dots = Objects.requireNonNullElse(statement.group(1), "");
        String from = Objects.requireNonNullElse(statement.group(2), "");
        Path base = dots.isEmpty() ? root : file.resolve("../".repeat(dots.length())).normalize();
        add(base, from);
        NAME.matcher(statement.group(3))
            .results()
            .forEach(name -> add(base, from + "." + name.group(1)));
      }
    }
  }

  /** Adds the files of a dotted name: importing {@code a.b} runs {@code a} too. */
  private void add(Path base, String module) {
    Path place = base;
    for (String part : module.split("\\.", -1)) {
      place = place.resolve(part);
      for (Path file : List.of(place.resolve("__init__.py"), Path.of(place + ".py"))) {
        if (!part.isEmpty() && Files.isRegularFile(file) && found.add(file)) {
          unread.add(file);
        }
      }
    }
  }
}
