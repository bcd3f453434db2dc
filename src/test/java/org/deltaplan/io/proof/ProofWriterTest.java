package org.deltaplan.io.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofWriterTest {
  private static final VersionGraph GRAPH = Graphs.read(Path.of("instances/branches.csv"));

  /** Each low side is a leaf that proves its depth, with a potential of this size. */
  private static Proof ladder(int depth, ProofSize each) {
    Proof.Node root = new Proof.Node();
    Proof.Node node = root;
    for (int level = 1; level <= depth; level++) {
      Proof.Node next = new Proof.Node();
      Listing potential = new Listing(new int[0], new long[0], 0, new int[0], each);
      next.leaf = new Proof.Leaf(level, 1, 0, List.of(new Proof.Use(potential, 1)), List.of());
      Proof.Node closed = new Proof.Node();
      closed.leaf = next.leaf.withBound(depth);
      node.split = new Proof.Split(new BitSet(), 0, closed, next);
      node = next;
    }
    return new Proof(
        Proof.SUM,
        List.of(),
        List.of(new Proof.Part(GRAPH.network(), arc -> arc, root, depth, null, null)));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1e6, 1e6, 1e6, 10, []",
    "10, 3e7, 0, 0, 3, [TEXT]",
    "10, 0, 7e6, 0, 4, [ENTRIES]",
    "10, 0, 0, 3e9, 2, [WORK]",
    "1005, 0, 0, 0, 1000, [DEPTH]"
  })
  void aTreeIsCutBackToTheLimitThatItPasses(
      int depth, double characters, double entries, double work, int splits, String limits) {
    List<ProofSize.Limit> reached = new ArrayList<>();
    String text =
        ProofWriter.text(
            GRAPH.network(), ladder(depth, new ProofSize(characters, entries, work)), reached::add);
    assertEquals(splits, text.lines().filter(line -> line.startsWith("split")).count());
    assertEquals(limits, reached.toString());
  }

  @Test
  void aLimitThatHeldTheSearchBackIsInTheResult() {
    Problem problem = Problem.msr(32_365);
    assertNull(asking(1e6, problem).message());
    assertEquals(
        "the proof was kept to 100 MB of text, which may have weakened what is certified.",
        asking(1e9, problem).message());
  }

  private static Result asking(double characters, Problem problem) {
    return Proofs.solve(
            Claims.certifying(
                Guarantee.NONE, search -> search.hasRoomFor(new ProofSize(characters, 0, 0))),
            GRAPH,
            problem,
            Limits.seconds(120))
        .result();
  }
}
