package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.Samples;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Steps drawn at random, of which a solver would try few, against brute force. */
class RemainderTest {
  private static Tokens line(String words) {
    Tokens in = new Tokens(new StringReader("step " + words), line -> {});
    in.nextLine();
    return in;
  }

  /** Costs of 0 to 2, so that ties, twins and free cycles are common. */
  private static VersionGraph tied(Random random, int n) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < n; v++) {
      graph.version("v" + v, random.nextInt(5), random.nextInt(3), random.nextInt(3));
    }
    int most = 1 + random.nextInt(3);
    for (int pair = 0; pair < n * n; pair++) {
      if (pair / n != pair % n && random.nextInt(3) > 0) {
        int storage = random.nextInt(most + 1);
        graph.delta(
            pair / n,
            pair % n,
            storage,
            storage == 0 ? random.nextInt(4) / 3 : random.nextInt(most + 1));
      }
    }
    return graph.build();
  }

  /** A refused step ends a proof, so only those that are accepted are done again. */
  private static Optional<Remainder> after(
      VersionGraph graph, long radius, List<String> merges, List<String> replacements) {
    try {
      Twins twins = new Twins(graph.network());
      merges.forEach(words -> twins.merge(line(words)));
      Remainder rest = new Remainder(graph, twins, radius, line(""));
      replacements.forEach(words -> rest.replace(line(words)));
      return Optional.of(rest);
    } catch (InvalidProofException refused) {
      return Optional.empty();
    }
  }

  private static String numbers(Random random, int count, int n) {
    return random
        .ints(count, 1, n + 1)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" "));
  }

  /** Mostly a way that fits at its ends, so that its costs decide. */
  private static String replacement(Random random, int n) {
    int u = random.nextInt(n + 1);
    int v = 1 + random.nextInt(n);
    int w = 1 + random.nextInt(n);
    int from = random.nextBoolean() ? u : random.nextInt(3) == 0 ? random.nextInt(n + 1) : 0;
    int on = random.nextInt(4) == 0 ? random.nextInt(n + 1) : w;
    int to = random.nextInt(4) == 0 ? 1 + random.nextInt(n) : v;
    return u + " " + v + " " + from + " " + (random.nextInt(3) == 0 ? to : w + " " + on + " " + to);
  }

  @ParameterizedTest
  @EnumSource(names = {"MSR", "BSR", "BMR"})
  void noStepThatIsAcceptedChangesTheOptimum(Problem.Kind kind) {
    int merged = 0;
    int replaced = 0;
    for (int seed = 0; seed < Samples.seeds(100); seed++) {
      Random random = Samples.random(seed);
      int n = 3 + random.nextInt(3);
      VersionGraph graph = tied(random, n);
      Problem problem = Samples.problem(random, graph, kind);
      long radius = kind.sumsRetrieval() ? Network.MAX_TOTAL : problem.budget();
      List<String> merges = new ArrayList<>();
      List<String> replacements = new ArrayList<>();
      for (int step = 0; step < 100; step++) {
        List<String> list = step < 20 ? merges : replacements;
        list.add(step < 20 ? numbers(random, 2 + random.nextInt(2), n) : replacement(random, n));
        if (after(graph, radius, merges, replacements).isEmpty()) {
          list.remove(list.size() - 1);
        }
      }
      Remainder rest = after(graph, radius, merges, replacements).orElseThrow();
      Network left = new Part(rest, rest.versions().toArray(), 1, line("")).net;
      assertEquals(
          BruteForce.optimum(graph.network(), problem),
          BruteForce.optimum(left, problem),
          "seed " + seed + ": " + merges + ", " + replacements);
      merged += merges.size();
      Remainder unreplaced = after(graph, radius, merges, List.of()).orElseThrow();
      replaced +=
          (int) IntStream.range(0, rest.net.arcs()).filter(unreplaced::isUsable).count()
              - left.arcs();
    }
    assertTrue(
        merged > Samples.seeds(100) / 20 && replaced > Samples.seeds(100) / 2,
        merged + " merged, " + replaced + " replaced");
  }
}
