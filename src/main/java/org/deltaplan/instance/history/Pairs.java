package org.deltaplan.instance.history;

import java.util.Random;
import java.util.stream.LongStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.instance.generate.NearPairs;
import org.deltaplan.instance.generate.RandomPairs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/** The pairs of versions that get deltas. */
final class Pairs {
  private static final int MOST = VersionGraph.MAX_DELTAS / 2;

  private final LongStream.Builder found = LongStream.builder();
  private int count;

  private Pairs() {}

  /**
   * Each pair once, as {@code newer << 32 | older}, sorted so that neighbours share their files.
   */
  static long[] of(Snapshots snapshots, Deltas deltas) {
    int n = snapshots.names().size();
    if (deltas.randomPairs() * n * (n - 1) / 2 > MOST) {
      throw tooMany();
    }
    Pairs pairs = new Pairs();
    NearPairs.within(
        neighbours(snapshots),
        deltas.reach(),
        (start, via, end) -> {
          if (end < start) {
            pairs.add(end, start);
          }
        });
    RandomPairs.draw(
        n, deltas.randomPairs(), new Random(deltas.seed() * 0x9e3779b97f4a7c15L), pairs::add);
    return pairs.found.build().sorted().distinct().toArray();
  }

  private static IntList[] neighbours(Snapshots snapshots) {
    IntList[] neighbours = new IntList[snapshots.names().size()];
    for (int v = 0; v < neighbours.length; v++) {
      neighbours[v] = new IntList();
      for (int parent : snapshots.parents(v)) {
        neighbours[v].add(parent);
        neighbours[parent].add(v);
      }
    }
    return neighbours;
  }

  private void add(int older, int newer) {
    if (++count > MOST) {
      throw tooMany();
    }
    found.add((long) newer << 32 | older);
  }

  private static InputException tooMany() {
    return new InputException(
        "that would be more than "
            + Numbers.grouped(VersionGraph.MAX_DELTAS)
            + " deltas. Lower the reach or the probability, or take fewer versions.");
  }
}
