package org.deltaplan.lab.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.algorithm.external.CommandWords;
import org.deltaplan.algorithm.external.ProgramFiles;
import org.deltaplan.algorithm.external.PythonImports;

/**
 * The hashes of the user's files that a program loads, and that its command does not name. Each is
 * kept under its path from the spec's folder, so that a project can be moved.
 */
final class ModuleHashes {
  /** Names the file to which a program may add such files, in lines as sha256sum prints them. */
  static final String VARIABLE = "DELTAPLAN_MODULES";

  private static final Pattern LINE =
      Pattern.compile("(?m)^([0-9a-f]{64}) [ *]([^\\x00\\r\\n]+)\\R");

  private final Path home;
  private final Map<String, String> hashes = new TreeMap<>();

  /** Starts with the modules that can be found before the run. */
  ModuleHashes(Run run, Path home) throws IOException {
    this.home = home.toRealPath();
    List<String> words =
        CommandWords.of(run.algorithm()).orElse(List.of()).stream()
            .flatMap(ProgramFiles::names)
            .toList();
    for (Path module : PythonImports.of(words, this.home)) {
      ProgramHash.contentOf(this.home, module.toString()).ifPresent(hash -> add(module, hash));
    }
  }

  /** Those and the ones that the program has listed in a file. The first hash of each counts. */
  Map<String, String> with(Path listed) throws IOException {
    if (Files.exists(listed)) {
      Matcher line = LINE.matcher(new String(Files.readAllBytes(listed), UTF_8));
      while (line.find()) {
        // A name that this JVM cannot open would make the result stale for ever.
        if (ProgramHash.contentOf(home, line.group(2)).isPresent()) {
          add(home.resolve(line.group(2)), line.group(1));
        }
      }
    }
    return hashes;
  }

  private void add(Path file, String hash) {
    Path name = home.getRoot().equals(file.getRoot()) ? home.relativize(file) : file;
    hashes.putIfAbsent(name.toString().replace(File.separatorChar, '/'), hash);
  }
}
