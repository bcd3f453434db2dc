package org.deltaplan.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The rule that no command destroys what it was not asked to replace. An output must not be a file
 * that the command reads, another of its outputs, or the file that takes what it prints, under any
 * name.
 *
 * <p>A command's guard is told its options before it starts. {@link AtomicFile} asks the guard
 * about every file, so the rule also holds for those that an option only implies. Such a {@link
 * SideFile} replaces only one of its own kind, and a failure to write it does not end the command.
 */
public final class FileGuard implements AutoCloseable {
  private static final Path STDIN = Path.of("/dev/stdin");
  private static final Path STDOUT = Path.of("/dev/stdout");
  private static final Path STDERR = Path.of("/dev/stderr");
  private static final Path NOWHERE = Path.of("/dev/null");

  private static volatile @Nullable FileGuard active;

  /** A file, with the option that names it, or else its own name. */
  private record Use(String label, Path name) {}

  private final Set<Use> inputs = new LinkedHashSet<>();
  private final Set<Path> inputFolders = new LinkedHashSet<>();
  private final Set<Use> streams = new LinkedHashSet<>();

  /** By their {@link Place}. */
  private final Map<Path, Use> outputs = new HashMap<>();

  /** For an output's option, the input's option whose file it may replace. */
  private final Map<String, String> updates = new HashMap<>();

  private final Set<Path> named = new HashSet<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Consumer<String> warnings;

  private FileGuard(Consumer<String> warnings) {
    this.warnings = warnings;
    streams.add(new Use("stdout", STDOUT));
    streams.add(new Use("stderr", STDERR));
  }

  /** Guards every file that this process writes, until it is closed. */
  public static FileGuard open(Consumer<String> warnings) {
    FileGuard guard = new FileGuard(warnings);
    active = guard;
    return guard;
  }

  @Override
  public void close() {
    active = null;
  }

  /** Declares what an option reads; {@code -} is stdin. A folder may still take outputs. */
  public synchronized void reads(String option, Path name) {
    inputs.add(new Use(option, TextFile.isStandard(name) ? STDIN : name));
  }

  /**
   * Declares what an option writes; {@code -} is stdout.
   *
   * @param updated the option whose input this may replace, or empty
   */
  public synchronized void writes(String option, Path name, String updated) {
    Use use = new Use(option, TextFile.isStandard(name) ? STDOUT : name);
    Use other = outputs.put(place(use.name), use);
    if (other != null && !place(use.name).equals(NOWHERE)) {
      throw shared(name, other, use);
    }
    named.add(absolute(name));
    updates.put(option, updated);
    if (Place.isStream(name)) {
      streams.add(use);
    }
  }

  /**
   * Declares an input that no option names, such as a graph of a spec, to the guard of the running
   * command. A folder counts with all that is in it.
   */
  public static void protect(Path name) {
    FileGuard guard = active;
    if (guard != null) {
      guard.addInput(name);
    }
  }

  private synchronized void addInput(Path name) {
    if (Files.isDirectory(name)) {
      inputFolders.add(Place.of(name));
    } else {
      reads(name.toString(), name);
    }
  }

  /** Tells the user of the running command, if there is one, why a file has stayed. */
  public static void warn(String warning) {
    FileGuard guard = active;
    if (guard != null) {
      guard.warnings.accept(warning);
    }
  }

  /** Whether a command is running that writes this file though no option names it. */
  static boolean isImplied(Path name) {
    FileGuard guard = active;
    return guard != null && guard.kindOf(name).isPresent();
  }

  private synchronized Optional<SideFile> kindOf(Path name) {
    return SideFile.named(name).filter(kind -> !named.contains(absolute(name)));
  }

  /** Keeps the failure of a side file for the end of the command. */
  static void postpone(String failure) {
    FileGuard guard = active;
    if (guard != null) {
      guard.addFailure(failure);
    }
  }

  private synchronized void addFailure(String failure) {
    failures.add(failure);
  }

  /** Why side files were not written. */
  public synchronized List<String> failures() {
    return List.copyOf(failures);
  }

  /** Refuses an output that breaks the rule, if a command is running. */
  static void check(Path name) {
    FileGuard guard = active;
    if (guard != null) {
      guard.requireHarmless(name);
    }
  }

  private synchronized void requireHarmless(Path given) {
    Path name = TextFile.isStandard(given) ? STDOUT : given;
    Path place = place(name);
    Use use = new Use(given.toString(), name);
    Use first = outputs.computeIfAbsent(place, unused -> use);
    boolean stream = Place.isStream(given);
    if (!stream && !absolute(first.name).equals(absolute(name))) {
      throw shared(given, first, use);
    }
    for (Path folder : inputFolders) {
      if (place.startsWith(folder)) {
        throw new InputException(
            given + ": this is part of the input " + folder + ". Name another file.");
      }
    }
    if (!Files.isRegularFile(place)) {
      return;
    }
    for (Use input : inputs) {
      if (isSame(place, input.name) && (stream || !input.label.equals(updates.get(first.label)))) {
        throw new InputException(
            (TextFile.isStandard(given) ? "stdout" : given)
                + ": this is the input "
                + input.label
                + ", and would be lost. Name another file.");
      }
    }
    for (Use other : streams) {
      if (!stream && isSame(place, place(other.name))) {
        throw shared(given, other, first);
      }
    }
    if (!stream && kindOf(given).filter(kind -> !kind.mayReplace(place)).isPresent()) {
      throw new InputException(
          given
              + ": the command writes a file of this name too, and this one is not from an earlier run."
              + " Move it, or send the output elsewhere.");
    }
  }

  private static Path place(Path name) {
    return Descriptors.meant(Place.of(name));
  }

  private static Path absolute(Path name) {
    return name.toAbsolutePath().normalize();
  }

  private static boolean isSame(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException missing) {
      return false;
    }
  }

  private static InputException shared(Path name, Use earlier, Use later) {
    return new InputException(
        name + ": " + earlier.label + " and " + later.label + " name the same file.");
  }
}
