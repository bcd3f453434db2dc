package org.deltaplan.algorithm.treewidth.path;

import java.util.Arrays;
import java.util.List;

/**
 * What one pass found at each place, for the next pass, which goes the other way. There it bounds
 * the part of a plan that is still to come.
 */
final class Completions {
  /** About the most outcomes kept for all places together. */
  private static final int MOST_KEPT = 3_000_000;

  private final long[][] levels;
  private final long[][] retrievals;

  /** Until a place is given its outcomes, it rules nothing out. */
  Completions(int places) {
    levels = new long[places][];
    Arrays.fill(levels, new long[] {0});
    retrievals = new long[places][];
    Arrays.fill(retrievals, new long[] {0});
  }

  /** Where there are too many, each run of them is kept as its least level and least retrieval. */
  void put(int place, List<SegmentProgram.Outcome> outcomes) {
    int run = 1 + outcomes.size() / (1 + MOST_KEPT / levels.length);
    int count = (outcomes.size() + run - 1) / run;
    levels[place] = new long[count];
    retrievals[place] = new long[count];
    for (int i = 0; i < count; i++) {
      levels[place][i] = outcomes.get(i * run).level();
      retrievals[place][i] = outcomes.get(Math.min(outcomes.size(), (i + 1) * run) - 1).retrieval();
    }
  }

  /** Removes the outcomes that nothing found at this place completes within the limits. */
  void prune(int place, List<SegmentProgram.Outcome> outcomes, long storage, long retrieval) {
    int kept = 0;
    int best = levels[place].length - 1;
    for (int i = 0; i < outcomes.size(); i++) {
      SegmentProgram.Outcome outcome = outcomes.get(i);
      while (best >= 0 && levels[place][best] > storage - outcome.level()) {
        best--;
      }
      if (best >= 0 && outcome.retrieval() + retrievals[place][best] <= retrieval) {
        outcomes.set(kept++, outcome);
      }
    }
    outcomes.subList(kept, outcomes.size()).clear();
  }
}
