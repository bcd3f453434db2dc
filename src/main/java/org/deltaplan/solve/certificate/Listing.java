package org.deltaplan.solve.certificate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * A potential as a proof gives it: some versions with their heights, from which the checker works
 * out the others. Two are equal if they share their arrays.
 *
 * @param heights in units of 2 to the minus {@code places}
 * @param members for the sum problems, the versions whose retrieval it bounds
 */
@SuppressWarnings("ArrayRecordComponent")
public record Listing(int[] versions, long[] heights, int places, int[] members, ProofSize size)
    implements Proof.Potential {
  /** Lists every version's height, and has them all as members. */
  public static Listing ofAll(Network net, long[] heights) {
    int n = net.versions();
    int[] all = IntStream.range(0, n).toArray();
    long highest = Arrays.stream(heights).max().orElse(0);
    return new Listing(
        all,
        Arrays.copyOf(heights, n),
        0,
        all,
        ProofSize.ofPotential(n, highest, n, n, net.arcs(), net.arcs()));
  }

  @Override
  public Listing listing(Lister lister) {
    return this;
  }
}
