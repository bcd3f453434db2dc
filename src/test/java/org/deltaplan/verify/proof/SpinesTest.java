package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.Programs;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.bound.max.spine.SpineSamples;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpinesTest {
  @TempDir Path folder;

  private static VersionGraph sample(Random random, int versions) {
    return random.nextBoolean()
        ? SpineSamples.history(random, versions, 2)
        : Samples.graph(random, versions, 3);
  }

  /** Raises some of the values, the total among them, as a forger would. */
  private static String raised(String proof, Random random) {
    List<String> lines = new ArrayList<>();
    long by = 1L << random.nextInt(12);
    for (String line : proof.lines().toList()) {
      String[] words = line.split(" ", -1);
      int from = words[0].equals("values") ? 2 + random.nextInt(words.length) : words.length;
      for (int i = 0; i < words.length; i++) {
        if (i >= from || (i == 3 && words[0].equals("spines"))) {
          words[i] = Long.toString(Long.parseLong(words[i]) + by);
        }
      }
      lines.add(String.join(" ", words));
    }
    return String.join("\n", lines);
  }

  private static String damaged(String proof, Random random) {
    return random.nextInt(3) == 0 ? raised(proof, random) : Damage.proof(proof, random);
  }

  /** A thousand cases for each seed, so {@code -Deffort=25} makes a million. */
  @Test
  void noChangeToTheProofOrTheGraphGetsPastTheOptimum() {
    int accepted = 0;
    int sharp = 0;
    for (int seed = 0; seed < Samples.seeds(40); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = sample(random, 4 + random.nextInt(2));
      Problem problem = Samples.between(random, graph, Problem.Kind.BMR);
      String proof = SpineSamples.proof(graph, problem.budget(), random);
      for (int variant = 0; variant < 20; variant++) {
        VersionGraph other = variant < 8 ? graph : Damage.graph(graph, random);
        long optimum = BruteForce.optimum(other.network(), problem).orElse(Long.MAX_VALUE);
        for (int damage = 0; damage < 50; damage++) {
          String text = damage == 0 ? proof : damaged(proof, random);
          try {
            long bound = ProofChecker.lowerBound(other, problem, text);
            assertTrue(bound <= optimum, "seed " + seed + ": " + bound + " from\n" + text);
            accepted++;
            sharp += bound == optimum ? 1 : 0;
          } catch (InvalidProofException e) {
            assertTrue(e.getMessage().startsWith("line "), e.getMessage());
          }
        }
      }
    }
    assertTrue(
        accepted > 50 * Samples.seeds(40) && sharp > accepted / 20,
        accepted + " accepted, " + sharp + " sharp");
  }

  @Test
  void bothCheckersGiveTheSameBoundOrBothRefuse() throws IOException, InterruptedException {
    Programs.assumeInstalled("python3");
    List<BothCheckers.Case> cases = new ArrayList<>();
    for (int seed = 0; seed < Samples.seeds(30); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = seed % 5 == 0 ? Samples.inflated(random) : sample(random, 12);
      Problem problem = Samples.between(random, graph, Problem.Kind.BMR);
      String proof = SpineSamples.proof(graph, problem.budget(), random);
      Path file = folder.resolve(seed + ".csv");
      Graphs.write(graph, file);
      for (int variant = 0; variant < 20; variant++) {
        String text = variant == 0 ? proof : damaged(proof, random);
        Path written = Files.writeString(folder.resolve(seed + "-" + variant + ".proof"), text);
        cases.add(new BothCheckers.Case(file, problem, written));
      }
    }
    int refused = Collections.frequency(BothCheckers.agreeOn(cases, folder), "refused");
    assertTrue(refused > cases.size() / 10 && refused < cases.size() * 0.9, refused + " refused");
  }

  @Test
  void surchargesAreWhatTheirDefinitionSays() {
    for (int seed = 0; seed < Samples.seeds(50); seed++) {
      Random random = Samples.random(seed);
      int n = 2 + random.nextInt(12);
      Network.Builder complete = new Network.Builder(new long[n]);
      IntStream.range(0, n * (n + 1))
          .filter(pair -> pair / n != pair % n)
          .forEach(pair -> complete.add(pair / n, pair % n, 1000, 0));
      Network net = complete.build();
      long[] expected = LongStream.generate(() -> 1000).limit(net.arcs()).toArray();
      StringBuilder line = new StringBuilder("sets");
      for (int set = 0; set < n; set++) {
        int first = random.nextInt(n);
        int last = random.nextInt(first, n);
        int price = random.nextInt(50);
        line.append(" " + (first + 1) + " " + (last + 1) + " " + price);
        IntPredicate holds = v -> first <= v && v <= last;
        IntStream.range(0, net.arcs())
            .filter(arc -> holds.test(net.head(arc)) && !holds.test(net.tail(arc)))
            .forEach(arc -> expected[arc] -= price);
      }
      Tokens in = new Tokens(new StringReader(line.toString()), at -> {});
      in.nextLine();
      assertEquals(Arrays.toString(expected), Arrays.toString(new Surcharges(net, in).ofArc));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spines 1 0 0|line 4: there is no width 0.",
        "spines 1 1 0;values 0 0 0 0|line 5: expected 'sets'.",
        "spines 1 1 0;sets 2 1 1|line 5: there is no last place 1.",
        "spines 1 1 0;sets 2 2 2|line 5: the sets that an arc enters cost more than it stores.",
        "spines 1 1 0;sets;values 1 0 0 0|line 6: there is no first value 1.",
        "spines 1 1 9;sets;values 0 4 0 0|line 6: the value of a copy is too high, at place 1.",
        "spines 1 1 4;sets;values 0 3 3 4|line 6: the value of a start is too high, at place 3."
      })
  void aRefusalNamesTheStep(String lines, String message) {
    VersionGraph.Builder pair = VersionGraph.builder();
    VersionGraph graph = pair.delta(pair.version("a", 3), pair.version("b", 3), 1, 4).build();
    String proof = "deltaplan-proof 2\nmax 5\npart\n" + lines.replace(';', '\n') + "\nend";
    assertEquals(
        message,
        assertThrows(
                InvalidProofException.class,
                () -> ProofChecker.lowerBound(graph, Problem.bmr(5), proof))
            .getMessage());
  }
}
