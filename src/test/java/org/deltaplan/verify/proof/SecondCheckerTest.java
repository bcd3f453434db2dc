package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.deltaplan.Programs;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.proof.BothCheckers.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecondCheckerTest {
  private static final Limits LIMITS = Limits.seconds(120).withThreads(1);

  @TempDir Path folder;

  @Test
  void bothCheckersGiveTheSameBoundOrBothRefuse() throws IOException, InterruptedException {
    Programs.assumeInstalled("python3");
    List<Case> cases = new ArrayList<>();
    Set<String> steps = new HashSet<>();
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      List<Problem.Kind> kinds = List.of(Problem.Kind.values());
      VersionGraph graph = Damage.sample(random, 5 + random.nextInt(8));
      Problem problem = Samples.between(random, graph, kinds.get(seed % 4));
      String proof = Proofs.solve(new Auto(), graph, problem, LIMITS).proof();
      proof.lines().forEach(line -> steps.add(line.split(" ", -1)[0]));
      Path[] graphs = {folder.resolve(seed + ".csv"), folder.resolve(seed + "-changed.csv")};
      Graphs.write(graph, graphs[0]);
      Graphs.write(Damage.graph(graph, random), graphs[1]);
      for (int variant = 0; variant < 24; variant++) {
        Path file = folder.resolve(seed + "-" + variant + ".proof");
        Files.writeString(file, variant < 4 ? proof : Damage.proof(proof, random));
        Problem posed =
            variant % 4 < 2
                ? problem
                : Samples.between(random, graph, kinds.get((seed + 2 * random.nextInt(2)) % 4));
        cases.add(new Case(graphs[variant % 2], posed, file));
      }
    }
    List<String> verdicts = BothCheckers.agreeOn(cases, folder);
    assertTrue(
        steps.containsAll(List.of("merge", "replace", "drop", "split", "line")), steps::toString);
    long positive = verdicts.stream().filter(verdict -> verdict.matches("[1-9]\\d*")).count();
    int refused = Collections.frequency(verdicts, "refused");
    String counts = positive + " positive and " + refused + " refused of " + cases.size();
    assertTrue(positive > cases.size() / 10 && refused > cases.size() / 10, counts);
  }
}
