package org.deltaplan.instance.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.deltaplan.model.VersionGraph;

/**
 * A repository's history: a main line, and short branches that fork from its recent past and are
 * merged back. A commit rewrites some bytes and adds or removes others, both log-normally. The
 * delta from one parent to a merge costs what the other side changed since the fork, so it is zero
 * both ways where that side stood still. Storage equals retrieval, as with plain diffs.
 */
final class History {
  static final List<String> PARAMETERS = List.of("versions", "merges", "lag");

  private static final long FIRST_SIZE = 1_000_000;
  private static final int SEASON = 300;
  private static final long LARGEST_CHANGE = 50_000_000;
  private static final int LONGEST_LAG = 50;
  private static final double UP_TO_DATE = 0.4;
  private static final double CATCHES_UP = 0.15;
  private static final double ABANDONED = 0.01;

  /** {@code added} and {@code removed} are running totals, so a difference is a change. */
  private record Commit(int number, long size, long added, long removed) {}

  private final VersionGraph.Builder graph = VersionGraph.builder();
  private final List<Commit> main = new ArrayList<>();
  private final Random random;
  private final int versions;
  private int count;

  private History(int versions, Random random) {
    this.versions = versions;
    this.random = random;
  }

  static VersionGraph generate(FamilyParameters settings, Random random) {
    History history = new History(settings.versions(), random);
    double merges = settings.share("merges", 0.5);
    long lag = settings.whole("lag", 3, 0, 100_000);
    history.main.add(history.commit(FIRST_SIZE, 0, 0));
    double bustle = 1;
    while (!history.full()) {
      // Real histories owe their width to a few busy seasons, with many branches open at once.
      if (history.main.size() % SEASON == 0) {
        bustle = Math.min(StrictMath.exp(1.3 * random.nextGaussian()), 20);
      }
      if (random.nextDouble() < merges) {
        history.branch(Math.round(bustle * (double) lag));
      } else {
        history.main.add(history.edit(history.main.get(history.main.size() - 1)));
      }
    }
    return history.graph.build();
  }

  private void branch(long lag) {
    int last = main.size() - 1;
    long behind =
        random.nextDouble() < UP_TO_DATE
            ? 0
            : Math.min(logNormal((double) lag, 1.2), LONGEST_LAG * lag);
    int base = (int) Math.max(0, last - behind);
    Commit tip = edit(main.get(base));
    while (!full() && random.nextDouble() < 0.4) {
      if (base < last && random.nextDouble() < CATCHES_UP) {
        int later = base + 1 + random.nextInt(last - base);
        tip = merge(main.get(later), tip, main.get(base));
        base = later;
      } else {
        tip = edit(tip);
      }
    }
    if (!full() && random.nextDouble() >= ABANDONED) {
      main.add(merge(main.get(last), tip, main.get(base)));
    }
  }

  private Commit edit(Commit parent) {
    long rewritten = Math.min(logNormal(150, 1.9), parent.size / 4);
    long growth = random.nextDouble() < 0.25 ? 0 : logNormal(200, 2.6);
    boolean shrinks = random.nextDouble() < 0.25;
    long added = rewritten + (shrinks ? 0 : growth);
    long removed = rewritten + (shrinks ? Math.min(growth, parent.size / 4) : 0);
    Commit child =
        commit(parent.size + added - removed, parent.added + added, parent.removed + removed);
    join(parent, child);
    return child;
  }

  private Commit merge(Commit ours, Commit theirs, Commit base) {
    Commit merged =
        commit(
            Math.max(1, ours.size + theirs.size - base.size),
            ours.added + theirs.added - base.added,
            ours.removed + theirs.removed - base.removed);
    join(ours, merged);
    join(theirs, merged);
    return merged;
  }

  private Commit commit(long size, long added, long removed) {
    return new Commit(graph.version(Integer.toString(++count), size), size, added, removed);
  }

  private void join(Commit parent, Commit child) {
    long forward = Math.min(child.added - parent.added, child.size);
    long back = Math.min(child.removed - parent.removed, parent.size);
    graph.delta(parent.number, child.number, forward, forward);
    graph.delta(child.number, parent.number, back, back);
  }

  private long logNormal(double median, double sigma) {
    return Math.min(
        (long) Math.ceil(median * StrictMath.exp(sigma * random.nextGaussian())), LARGEST_CHANGE);
  }

  private boolean full() {
    return count == versions;
  }
}
