package org.deltaplan.lab.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The best finds of a search. Each band of sizes keeps a few with a repeated part and a few
 * without, and no two of those descend from one start, so that one trick cannot crowd out the rest.
 */
final class Archive {
  private static final int KEPT = 6;

  /** A find, and the number of the episode that its line began in. */
  record Entry(Find find, long line) {}

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.<Entry>comparingDouble(entry -> -entry.find.height())
          .thenComparingInt(entry -> entry.find.candidate().slots());

  private final Sizes sizes;
  private final List<List<Entry>> niches = new ArrayList<>();

  Archive(Sizes sizes) {
    this.sizes = sizes;
    for (int i = 0; i < 2 * sizes.bands(); i++) {
      niches.add(new ArrayList<>());
    }
  }

  void offer(Find find, long line) {
    if (find.score().showsNothing()) {
      return;
    }
    List<Entry> niche =
        niches.get(2 * sizes.band(find.versions()) + (find.candidate().repeats() ? 1 : 0));
    Entry entry = new Entry(find, line);
    for (int i = 0; i < niche.size(); i++) {
      Entry old = niche.get(i);
      if (old.line == line || old.find.height() == find.height()) {
        if (BEST_FIRST.compare(entry, old) > 0) {
          return;
        }
        niche.remove(i--);
      }
    }
    niche.add(entry);
    niche.sort(BEST_FIRST);
    if (niche.size() > KEPT) {
      niche.remove(KEPT);
    }
  }

  /** One of a band's finds, more often a better one; null if it has none. */
  @Nullable Entry pick(int band, SplittableRandom random) {
    List<Entry> plain = niches.get(2 * band);
    List<Entry> repeating = niches.get(2 * band + 1);
    List<Entry> niche =
        plain.isEmpty() || (!repeating.isEmpty() && random.nextBoolean()) ? repeating : plain;
    double share = random.nextDouble();
    return niche.isEmpty() ? null : niche.get((int) (share * share * niche.size()));
  }

  /** Null if it has none. */
  @Nullable Entry best() {
    return niches.stream().flatMap(List::stream).min(BEST_FIRST).orElse(null);
  }

  /** All of them, the highest first, and among equals those with fewer versions. */
  List<Find> finds() {
    return niches.stream()
        .flatMap(List::stream)
        .map(Entry::find)
        .sorted(
            Comparator.<Find>comparingDouble(find -> -find.height())
                .thenComparingInt(Find::versions))
        .toList();
  }
}
