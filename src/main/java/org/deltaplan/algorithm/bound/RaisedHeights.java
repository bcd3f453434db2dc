package org.deltaplan.algorithm.bound;

import org.deltaplan.solve.Proof;

/**
 * Heights that are the least retrieval, but for some versions that rise above it. Two are equal if
 * they share their arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
public record RaisedHeights(int[] members, int[] versions, long[] rises, long[] nearest)
    implements Proof.Potential {
  @Override
  public long[] heights() {
    long[] all = nearest.clone();
    for (int k = 0; k < versions.length; k++) {
      all[versions[k]] += rises[k];
    }
    return all;
  }
}
