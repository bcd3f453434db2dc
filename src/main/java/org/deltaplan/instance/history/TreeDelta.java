package org.deltaplan.instance.history;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Prices the step from one version's files to another's. Each changed path costs its name. A file
 * that is new or changed also costs its content, as a delta where that is cheaper: against what the
 * path held, or against a file that the same step removes.
 */
final class TreeDelta {
  /** How many removed files are tried as the origin of a new one, by name and again by size. */
  private static final int GUESSES = 2;

  private record Origin(String path, Blob blob, long size) {}

  private final FileDeltas files;

  TreeDelta(FileDeltas files) {
    this.files = files;
  }

  DeltaCost cost(List<Change> changes) throws IOException {
    Map<Blob, String> known = new HashMap<>();
    Map<String, NavigableMap<Long, Origin>> byName = new HashMap<>();
    NavigableMap<Long, Origin> bySize = new TreeMap<>();
    for (Change change : changes) {
      if (change.before() != null) {
        known.putIfAbsent(change.before(), change.path());
        if (change.after() == null) {
          Origin origin = new Origin(change.path(), change.before(), change.before().size());
          byName
              .computeIfAbsent(fileName(change.path()), name -> new TreeMap<>())
              .putIfAbsent(origin.size, origin);
          bySize.putIfAbsent(origin.size, origin);
        }
      }
    }
    DeltaCost total = DeltaCost.ZERO;
    for (Change change : changes) {
      total = total.plus(naming(change.path()));
      Blob after = change.after();
      if (after == null || after.equals(change.before())) {
        continue;
      }
      String twin = known.get(after);
      if (twin != null) {
        total = total.plus(naming(twin).orCheaper(files.whole(after)));
      } else if (change.before() != null) {
        total = total.plus(files.delta(change.before(), after));
      } else {
        Set<Origin> guesses =
            new LinkedHashSet<>(
                nearest(
                    byName.getOrDefault(fileName(change.path()), Collections.emptyNavigableMap()),
                    after.size()));
        guesses.addAll(nearest(bySize, after.size()));
        DeltaCost best = files.whole(after);
        for (Origin origin : guesses) {
          best = best.orCheaper(naming(origin.path).plus(files.delta(origin.blob, after)));
        }
        total = total.plus(best);
      }
    }
    return total;
  }

  /** The files nearest in size, and within a factor of two. */
  private static List<Origin> nearest(NavigableMap<Long, Origin> origins, long size) {
    return Stream.concat(
            origins.subMap(size / 2, true, size, true).descendingMap().values().stream()
                .limit(GUESSES),
            origins.subMap(size, false, 2 * size, true).values().stream().limit(GUESSES))
        .sorted(Comparator.comparingLong(origin -> Math.abs(origin.size - size)))
        .limit(GUESSES)
        .toList();
  }

  private static DeltaCost naming(String path) {
    return DeltaCost.plain(path.length() + 1L);
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
