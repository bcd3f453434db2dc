package org.deltaplan.instance.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.deltaplan.instance.generate.Commits.Commit;
import org.deltaplan.model.VersionGraph;

/**
 * A repository's history: a main line, and short branches that fork from its recent past and are
 * merged back. A commit rewrites some bytes and adds or removes others, both log-normally. The
 * delta from one parent to a merge costs what the other side changed since the fork, so it is zero
 * both ways where that side stood still.
 */
final class History {
  static final List<String> PARAMETERS = List.of("versions", "merges", "lag", "reach");

  private static final long FIRST_SIZE = 1_000_000;
  private static final int SEASON = 300;
  private static final long LARGEST_CHANGE = 50_000_000;
  private static final int LONGEST_LAG = 50;
  private static final double UP_TO_DATE = 0.4;
  private static final double CATCHES_UP = 0.15;
  private static final double ABANDONED = 0.01;

  private final Commits commits;
  private final List<Commit> main = new ArrayList<>();
  private final Random random;

  private History(int versions, Random random) {
    commits = new Commits(versions);
    this.random = random;
  }

  static VersionGraph generate(FamilyParameters settings, Random random) {
    History history = new History(settings.versions(), random);
    double merges = settings.share("merges", 0.5);
    long lag = settings.whole("lag", 3, 0, 100_000);
    int reach = (int) settings.whole("reach", 1, 1, VersionGraph.MAX_VERSIONS);
    history.main.add(history.commits.add(new Commit(0, FIRST_SIZE, 0, 0, 0, 0)));
    double bustle = 1;
    while (!history.commits.full()) {
      // Real histories owe their width to a few busy seasons, with many branches open at once.
      if (history.main.size() % SEASON == 0) {
        bustle = Math.min(StrictMath.exp(1.3 * random.nextGaussian()), 20);
      }
      if (random.nextDouble() < merges) {
        history.branch(Math.round(bustle * (double) lag));
      } else {
        int next = history.commits.next();
        history.main.add(history.edit(history.main.get(history.main.size() - 1), next, next));
      }
    }
    return history.commits.graph(reach);
  }

  private void branch(long lag) {
    int last = main.size() - 1;
    long behind =
        random.nextDouble() < UP_TO_DATE
            ? 0
            : Math.min(logNormal((double) lag, 1.2), LONGEST_LAG * lag);
    int base = (int) Math.max(0, last - behind);
    int branch = commits.next();
    Commit tip = edit(main.get(base), main.get(base).number(), branch);
    while (!commits.full() && random.nextDouble() < 0.4) {
      if (base < last && random.nextDouble() < CATCHES_UP) {
        base += 1 + random.nextInt(last - base);
        tip = merge(main.get(base), tip, main.get(base).number(), branch);
      } else {
        tip = edit(tip, tip.fork(), branch);
      }
    }
    if (!commits.full() && random.nextDouble() >= ABANDONED) {
      main.add(merge(main.get(last), tip, commits.next(), commits.next()));
    } else {
      commits.abandon(tip);
    }
  }

  private Commit edit(Commit parent, int fork, int branch) {
    long rewritten = Math.min(logNormal(150, 1.9), parent.size() / 4);
    long growth = random.nextDouble() < 0.25 ? 0 : logNormal(200, 2.6);
    boolean shrinks = random.nextDouble() < 0.25;
    long added = rewritten + (shrinks ? 0 : growth);
    long removed = rewritten + (shrinks ? Math.min(growth, parent.size() / 4) : 0);
    return commits.add(
        new Commit(
            commits.next(),
            parent.size() + added - removed,
            parent.added() + added,
            parent.removed() + removed,
            fork,
            branch),
        parent);
  }

  /** Merges a commit of the main line with the tip of a branch. */
  private Commit merge(Commit ours, Commit theirs, int fork, int branch) {
    Commit base = commits.get(theirs.fork());
    return commits.add(
        new Commit(
            commits.next(),
            Math.max(1, ours.size() + theirs.size() - base.size()),
            ours.added() + theirs.added() - base.added(),
            ours.removed() + theirs.removed() - base.removed(),
            fork,
            branch),
        ours,
        theirs);
  }

  private long logNormal(double median, double sigma) {
    return Math.min(
        (long) Math.ceil(median * StrictMath.exp(sigma * random.nextGaussian())), LARGEST_CHANGE);
  }
}
