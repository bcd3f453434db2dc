package org.deltaplan.algorithm.auto.bound.max.ascent;

import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;

/**
 * Heights that are the least retrieval, but for some versions that rise above it. Two are equal if
 * they share their arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
public record RaisedHeights(int[] versions, long[] rises, ProofSize size)
    implements Proof.Potential {
  /** By version, with 0 for the root at the end. */
  public long[] above(long[] nearest) {
    long[] all = nearest.clone();
    for (int k = 0; k < versions.length; k++) {
      all[versions[k]] += rises[k];
    }
    return all;
  }

  @Override
  public Listing listing(Lister lister) {
    return lister.ofRises(versions, rises, 0, new int[0]);
  }
}
