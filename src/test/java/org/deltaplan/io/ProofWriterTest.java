package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Proof;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofWriterTest {
  private static final int VERSIONS = 200;

  /** Every delta to a later version climbs, so each potential has about 20,000 entries. */
  private static final class Ramp implements Proof.Potential {
    @Override
    public long[] heights() {
      return LongStream.rangeClosed(1, VERSIONS + 1).map(v -> v > VERSIONS ? 0 : v).toArray();
    }
  }

  @ParameterizedTest
  @CsvSource({"10, true", "1600, false"})
  void aTreeWithMoreEntriesThanTheCheckerTakesIsCutBack(int potentials, boolean whole) {
    Network.Builder net = new Network.Builder(new long[VERSIONS]);
    for (int v = 0; v < VERSIONS; v++) {
      net.add(VERSIONS, v, 1, 0);
      for (int u = 0; u < v; u++) {
        net.add(u, v, 1, 0);
      }
    }
    List<Proof.Use> uses = new ArrayList<>();
    while (uses.size() < potentials) {
      uses.add(new Proof.Use(new Ramp(), 1));
    }
    Proof.Node side = new Proof.Node();
    side.leaf = new Proof.Leaf(1, 1, 0, uses, List.of());
    Proof.Node root = new Proof.Node();
    root.split = new Proof.Split(new BitSet(), 0, side, side);
    assertEquals(
        whole, ProofWriter.text(Proof.of(Proof.SUM, net.build(), root, 1)).contains("split"));
  }
}
