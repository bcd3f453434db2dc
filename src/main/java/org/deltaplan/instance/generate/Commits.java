package org.deltaplan.instance.generate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * The commits of a generated history, and the deltas between them. A delta holds what its source
 * removed and what its target added since their merge base. Over several steps some changes
 * overwrite others: the largest step counts in full, and the rest by three quarters. Storage equals
 * retrieval, as with plain diffs.
 */
final class Commits {
  /**
   * {@code added} and {@code removed} are running totals, so a difference is a change.
   *
   * @param fork the number of the newest commit of the main line that this one contains
   * @param branch the number of its branch's first commit; on the main line, its own
   */
  record Commit(int number, long size, long added, long removed, int fork, int branch) {}

  private final List<Commit> commits = new ArrayList<>();
  private final IntList[] neighbours;
  private final BitSet abandoned = new BitSet();

  Commits(int versions) {
    neighbours = new IntList[versions];
  }

  /** The number of the next commit. */
  int next() {
    return commits.size();
  }

  Commit get(int number) {
    return commits.get(number);
  }

  boolean full() {
    return commits.size() == neighbours.length;
  }

  Commit add(Commit commit, Commit... parents) {
    commits.add(commit);
    neighbours[commit.number] = new IntList();
    for (Commit parent : parents) {
      neighbours[commit.number].add(parent.number);
      neighbours[parent.number].add(commit.number);
    }
    return commit;
  }

  /** Notes that this commit's branch is never merged. */
  void abandon(Commit tip) {
    abandoned.set(tip.branch);
  }

  /** The graph with a delta each way between commits that are at most {@code reach} steps apart. */
  VersionGraph graph(int reach) {
    requireRoom(reach);
    VersionGraph.Builder graph = VersionGraph.builder();
    commits.forEach(commit -> graph.version(Integer.toString(commit.number + 1), commit.size));
    // Of the steps from each commit to the target at hand.
    long[] sum = new long[commits.size()];
    long[] largest = new long[commits.size()];
    NearPairs.within(
        neighbours,
        reach,
        (to, via, from) -> {
          long step = changed(from, via);
          sum[from] = step + (via == to ? 0 : sum[via]);
          largest[from] = Math.max(step, via == to ? 0 : largest[via]);
          long changed = Math.min(changed(from, to), sum[from]);
          long cost = changed - Math.max(0, changed - largest[from]) / 4;
          graph.delta(from, to, cost, cost);
        });
    return graph.build();
  }

  /** Counts the deltas and keeps none, so that too many are refused before memory fills. */
  private void requireRoom(int reach) {
    int[] deltas = {0};
    NearPairs.within(
        neighbours,
        reach,
        (start, via, end) -> {
          if (++deltas[0] > VersionGraph.MAX_DELTAS) {
            throw new InputException(
                "history: the deltas would be over the limit of "
                    + Numbers.grouped(VersionGraph.MAX_DELTAS)
                    + ". Lower the reach, or take fewer versions.");
          }
        });
  }

  private long changed(int from, int to) {
    Commit source = commits.get(from);
    Commit target = commits.get(to);
    Commit base = from < to ? mergeBase(source, target) : mergeBase(target, source);
    return Math.min(source.removed - base.removed + target.added - base.added, target.size);
  }

  /** A branch is merged right after its last commit, so numbers tell what the main line holds. */
  private Commit mergeBase(Commit older, Commit newer) {
    boolean isAncestor =
        older.branch == newer.branch
            || (older.number <= newer.fork && !abandoned.get(older.branch));
    return isAncestor ? older : commits.get(Math.min(older.fork, newer.fork));
  }
}
