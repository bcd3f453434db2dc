package org.deltaplan.algorithm.bound;

import java.util.Arrays;
import org.deltaplan.model.Network;

/**
 * An inequality for a commodity, given by a potential on some versions (0 elsewhere). A version's
 * retrieval is at least its potential, less the amount by which each stored arc climbs further than
 * its length. That holds for any potentials whatever. With no commodity, the potential is 1 on a
 * set that no light arc enters, and some stored arc must climb it.
 */
final class PotentialCut {
  static final int CONNECTS = -1;
  final int commodity;
  final int[] versions;
  final long[] potential;

  /** Its row in the master program, and for how many rounds that has had no dual value. */
  int row;

  int idle;

  PotentialCut(int commodity, int[] versions, long[] potential) {
    this.commodity = commodity;
    this.versions = versions;
    this.potential = potential;
  }

  static PotentialCut entering(int[] set) {
    long[] ones = new long[set.length];
    Arrays.fill(ones, 1);
    return new PotentialCut(CONNECTS, set, ones);
  }

  /** Writes the potential into an array of zeros. */
  void spread(long[] dense) {
    for (int i = 0; i < versions.length; i++) {
      dense[versions[i]] = potential[i];
    }
  }

  void erase(long[] dense) {
    for (int v : versions) {
      dense[v] = 0;
    }
  }

  /** An arc's coefficient per unit of weight, from the spread potential. */
  long climb(Network net, int arc, long[] dense) {
    return Math.max(
        0,
        dense[net.head(arc)]
            - dense[net.tail(arc)]
            - (commodity == CONNECTS ? 0 : net.retrieval(arc)));
  }
}
