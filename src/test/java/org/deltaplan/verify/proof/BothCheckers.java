package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.Programs;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;

/** Gives the same files to our checker and to examples/check_proof.py. */
final class BothCheckers {
  record Case(Path graph, Problem problem, Path proof) {
    /** What our checker says: a bound, "infeasible" or "refused". */
    String verdict() {
      try {
        long bound = Proofs.check(Graphs.read(graph), problem, proof);
        return bound == ProofChecker.INFEASIBLE ? "infeasible" : Long.toString(bound);
      } catch (InvalidProofException e) {
        return "refused";
      }
    }
  }

  private BothCheckers() {}

  /** The verdicts, on which the two must agree. The test is skipped without Python. */
  static List<String> agreeOn(List<Case> cases, Path scratch)
      throws IOException, InterruptedException {
    List<String> lines =
        cases.stream()
            .map(
                c -> c.graph + "\t" + c.problem.kind() + "\t" + c.problem.budget() + "\t" + c.proof)
            .toList();
    String list = Files.write(scratch.resolve("cases.tsv"), lines).toString();
    List<String> verdicts =
        Programs.run(Path.of("."), "python3", "-B", "src/test/resources/proofs/check_all.py", list)
            .lines()
            .toList();
    assertEquals(cases.size(), verdicts.size());
    for (int i = 0; i < cases.size(); i++) {
      Case one = cases.get(i);
      assertEquals(one.verdict(), verdicts.get(i), one + "\n" + Files.readString(one.proof));
    }
    return verdicts;
  }
}
