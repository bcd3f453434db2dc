package org.deltaplan.algorithm.bound;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps the master program small, by starting a new one without what has long been idle. GLOP
 * cannot delete.
 */
final class CutPool {
  private static final int IDLE_ROUNDS = 8;
  private static final int BYTES_PER_POTENTIAL = 12;

  private final int[] lastUsed;
  private int rounds;
  private int rowsAtStart;
  private int arcsAtStart;

  CutPool(int arcs) {
    lastUsed = new int[arcs];
  }

  /** Notes what a round's solution and its cheapest plan have used. */
  void age(MasterProgram master, int[] cheapest) {
    rounds++;
    master.cuts.forEach(cut -> cut.idle = master.dual(cut) > 0 ? 0 : cut.idle + 1);
    IntStream.concat(
            Arrays.stream(cheapest),
            Arrays.stream(master.arcs.toArray()).filter(arc -> master.share(arc) > 0))
        .forEach(arc -> lastUsed[arc] = rounds);
  }

  boolean isOvergrown(MasterProgram master) {
    return master.cuts.size() + 2 * master.counts.size() > rowsAtStart * 3 / 2 + 300
        || master.arcs.size() > 2 * arcsAtStart + 1000
        || isHeavy(master);
  }

  private static boolean isHeavy(MasterProgram master) {
    return BYTES_PER_POTENTIAL * master.cuts.stream().mapToLong(cut -> cut.versions.length).sum()
        > Runtime.getRuntime().maxMemory() / 4;
  }

  /**
   * Closes the old master, and fills the new one with what is still of use, turning each cut into
   * new ones.
   */
  void move(
      MasterProgram old, MasterProgram next, Function<PotentialCut, Stream<PotentialCut>> heirs) {
    int patience = isHeavy(old) ? 1 : IDLE_ROUNDS + Math.min(rounds / 4, 60);
    old.close();
    next.addArcs(
        Arrays.stream(old.arcs.toArray())
            .filter(arc -> rounds - lastUsed[arc] < 3 * patience)
            .toArray());
    old.cuts.stream()
        .filter(cut -> cut.idle < (cut.commodity == PotentialCut.CONNECTS ? 5 : 1) * patience)
        .flatMap(heirs)
        .forEach(next::addCut);
    old.counts.forEach(next::update);
    rowsAtStart = next.cuts.size();
    arcsAtStart = next.arcs.size();
  }
}
