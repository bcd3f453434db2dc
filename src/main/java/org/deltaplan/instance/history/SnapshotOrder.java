package org.deltaplan.instance.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** Chooses which entries of a folder are snapshots, and in which order. */
final class SnapshotOrder {
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern NUMBERS = Pattern.compile("\\d[\\d._-]*+");

  /** A year after another number, a date of eight digits that ends in its year, or 12-30-20. */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "^\\D*(\\d{1,2}\\D+){1,2}(19|20)\\d\\d(?!\\d)(?![-._]\\d\\d[-._]\\d\\d(?!\\d))"
              + "|(?<!\\d)(?!(19|20)\\d\\d[01])[0-3]\\d[0-3]\\d(19|20)\\d\\d(?!\\d)"
              + "|^\\D*\\d\\d[-._]\\d\\d[-._]\\d\\d(?!\\d)");

  private static final String ADVICE =
      " --include picks the snapshots, and --order FILE lists them in order.";
  private static final int MOST_SHOWN = 4;

  private SnapshotOrder() {}

  /** The entries that a file names, one to a line. */
  static List<Path> listed(Path folder, Path list) {
    Map<String, Path> byName =
        entries(folder).stream()
            .collect(Collectors.toMap(FileNames::shown, entry -> entry, (a, b) -> a));
    Map<Path, Integer> lines = new LinkedHashMap<>();
    int number = 0;
    for (String line : TextFile.read(list).lines().toList()) {
      String place = TextFile.label(list) + ":" + ++number + ": ";
      String name = byName.containsKey(line) ? line : line.strip().replaceAll("^\\./|/$", "");
      if (name.isEmpty() || (name.startsWith("#") && !byName.containsKey(name))) {
        continue;
      }
      Path entry = byName.getOrDefault(name, byName.get(name.replace(folder + "/", "")));
      if (entry == null || !(Files.isDirectory(entry) || Files.isRegularFile(entry))) {
        throw new InputException(place + folder + " has no file or subfolder '" + name + "'.");
      }
      Integer earlier = lines.put(entry, number);
      if (earlier != null) {
        throw new InputException(place + name + " is listed twice; see line " + earlier + ".");
      }
    }
    if (lines.isEmpty()) {
      throw new InputException(TextFile.label(list) + ":1: the file lists no snapshots.");
    }
    return List.copyOf(lines.keySet());
  }

  /**
   * The subfolders, or the files if there are none, by name with numbers compared by value.
   *
   * @param glob what their names must match, or null for any that is not hidden
   */
  static List<Path> natural(Path folder, @Nullable String glob, Consumer<String> warnings) {
    List<Path> visible =
        entries(folder).stream()
            .filter(entry -> !FileNames.shown(entry).matches("(?s)\\..*|__MACOSX"))
            .filter(glob == null ? entry -> true : matching(folder, glob))
            .sorted(
                Comparator.comparing((Path entry) -> padded(FileNames.shown(entry)))
                    .thenComparing(entry -> FileNames.shown(entry)))
            .toList();
    Predicate<Path> isSnapshot =
        visible.stream().anyMatch(Files::isDirectory) ? Files::isDirectory : Files::isRegularFile;
    List<Path> snapshots = visible.stream().filter(isSnapshot).toList();
    if (snapshots.isEmpty()) {
      throw new InputException(
          folder
              + ": there are no snapshots"
              + (glob == null
                  ? ". Give each version a subfolder, or a file."
                  : " that match '" + glob + "'."));
    }
    visible.stream()
        .filter(isSnapshot.negate())
        .forEach(
            entry ->
                warnings.accept(entry + " is not a snapshot like the others, and is ignored."));
    warnOfDoubts(folder, snapshots.stream().map(FileNames::shown).toList(), warnings);
    return snapshots;
  }

  /** Names show an order if they differ only in their numbers, and the largest unit comes first. */
  private static void warnOfDoubts(Path folder, List<String> names, Consumer<String> warnings) {
    List<String> usual =
        names.stream()
            .collect(Collectors.groupingBy(SnapshotOrder::shape, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    boolean alike = 2 * usual.size() > names.size();
    List<String> odd =
        names.stream().filter(name -> !shape(name).equals(shape(usual.get(0)))).toList();
    if (alike && !odd.isEmpty()) {
      warnings.accept(
          folder
              + ": also taken as versions, though named unlike the others: "
              + some(odd)
              + "."
              + ADVICE);
    }
    if (!alike || (usual.size() > 1 && usual.stream().anyMatch(YEAR_LAST.asPredicate()))) {
      warnings.accept(
          folder
              + ": the order of the names may not be that of time: "
              + some(alike ? usual : names)
              + "."
              + ADVICE);
    }
  }

  private static String shape(String name) {
    return NUMBERS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("#");
  }

  private static String some(List<String> names) {
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(names.size(), MOST_SHOWN)));
    if (names.size() > MOST_SHOWN) {
      shown.add("and " + (names.size() - MOST_SHOWN) + " more");
    }
    return String.join(", ", shown);
  }

  private static Predicate<Path> matching(Path folder, String glob) {
    try {
      PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
      return entry -> matcher.matches(folder.relativize(entry));
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + glob + "' is not a pattern such as '*.csv'.", e);
    }
  }

  private static List<Path> entries(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(
          folder + ": this is a file. Name the folder that holds the snapshots.");
    }
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.toList();
    } catch (IOException e) {
      throw new InputException(folder + ": " + TextFile.explain(e), e);
    }
  }

  /** Pads numbers, so that v2 comes before v10. */
  private static String padded(String name) {
    return NUMBER
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 30 - digits.group().length())) + digits.group());
  }
}
