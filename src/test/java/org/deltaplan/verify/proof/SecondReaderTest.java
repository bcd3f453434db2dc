package org.deltaplan.verify.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.Programs;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.proof.BothCheckers.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** examples/check_proof.py reads a graph as deltaplan does, or refuses it. */
class SecondReaderTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final List<String> SAMPLES =
      List.of(
          "from,to,storage,retrieval,weight\n,30,9,1,2\n,4,8,0,\n,100,7,0,0\n30,4,2,3,\n4,100,5,6,\n",
          "from,to,storage,retrieval\n,b,9,1\n,\"#a\",8,0\n,c,7,0\n\"#a\",b,2,3\nb,c,5,6\n",
          "# from to storage retrieval\n0 30 9 1\n0 4 8 0\n0 100 7 0\n30 4 2 3\n4 100 5 6\n");
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "04",
          "4",
          "30",
          "4.0",
          " 4",
          "4\u00a0",
          "\u200b4",
          "\ufeff4",
          "\u0664",
          "\"4\"",
          "\" 4\"",
          "\"a\nb\"",
          "#a",
          "NA",
          "b",
          "1_0",
          "+4",
          "-4",
          "4e0",
          "4\u0085",
          "4\f",
          "4.000000000000000000e+00",
          "999999999999999999",
          "1000000000000000000",
          "2305843009213693952",
          "4611686018427387890",
          "9223372036854775808",
          "to",
          "from",
          "read",
          "size",
          "weight");
  private static final List<String> LINES =
      List.of(
          "",
          " ",
          "\ufeff",
          "# a note",
          " # a note",
          "#a,c,1,1",
          "# to from storage retrieval",
          "# columns: v,u,read,size # more words",
          "# u v color weight",
          "from,to,retrieval,storage",
          ",4,8,0,3",
          ",4,1,0,",
          "30,4,1,3,",
          "100,4,1,1,5",
          "0 4 1 0",
          "30 4 2 3",
          "30 4 1 1 # note",
          "4 30 1 1 1",
          ",,,");

  @TempDir Path folder;

  /** As read_all.py prints it. */
  private static String ours(Path file) {
    try {
      Network net = Graphs.read(file).network();
      return Arrays.toString(net.weights())
          + " "
          + IntStream.range(0, net.arcs())
              .mapToObj(
                  a ->
                      "'"
                          + (net.materialises(a) ? 0 : net.tail(a) + 1)
                          + " "
                          + (net.head(a) + 1)
                          + " "
                          + net.storage(a)
                          + " "
                          + net.retrieval(a)
                          + "'")
              .sorted()
              .toList();
    } catch (InputException e) {
      return "refused";
    }
  }

  private List<String> theirs(List<String> texts) throws IOException, InterruptedException {
    for (int i = 0; i < texts.size(); i++) {
      Files.writeString(folder.resolve("" + i), texts.get(i));
    }
    return Programs.run(
            Path.of("."),
            "python3",
            "-B",
            "src/test/resources/proofs/read_all.py",
            folder.toString(),
            "" + texts.size())
        .lines()
        .toList();
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String changed(String text, Random random) {
    MatchResult word = pick(WORD.matcher(text).results().toList(), random);
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.add(random.nextInt(lines.size() + 1), pick(LINES, random));
    return switch (random.nextInt(3)) {
      case 0 -> text.substring(0, word.start()) + pick(WORDS, random) + text.substring(word.end());
      case 1 -> text.replaceAll("\\b" + word.group() + "\\b", pick(WORDS, random));
      default -> String.join(pick(List.of("\n", "\r\n", "\r"), random), lines) + "\n";
    };
  }

  @Test
  void anOddFileIsReadAlikeOrRefused() throws IOException, InterruptedException {
    Random random = Samples.random(1);
    List<String> texts = new ArrayList<>();
    for (int round = 0; round < Samples.seeds(1500); round++) {
      String text = changed(pick(SAMPLES, random), random);
      texts.add(random.nextBoolean() ? text : changed(text, random));
    }
    List<String> read = theirs(texts);
    for (int i = 0; i < texts.size(); i++) {
      if (!read.get(i).equals("refused")) {
        assertEquals(ours(folder.resolve("" + i)), read.get(i), texts.get(i));
      }
    }
    assertTrue(Collections.frequency(read, "refused") < 0.9 * texts.size());
  }

  @Test
  void bothDrawTheLimitOnTotalsAtTheSamePlace() throws IOException, InterruptedException {
    Random random = Samples.random(2);
    List<Long> costs =
        List.of(0L, 0L, 1L, Network.MAX_TOTAL / 3, Network.MAX_TOTAL / 2, Network.MAX_TOTAL);
    List<String> texts =
        new ArrayList<>(List.of(Files.readString(CASES.resolve("over-the-limit.txt"))));
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder("from,to,storage,retrieval,weight\n");
      for (String ends : List.of(",1", ",2", ",3", "1,2", "2,1", "2,3", "3,2", "1,3")) {
        boolean whole = ends.startsWith(",");
        long cost = pick(costs, random);
        if (whole || random.nextBoolean()) {
          text.append(ends).append(round % 2 == 0 ? "," + cost + ",0," : ",0," + cost + ",");
          text.append(whole && random.nextInt(4) > 0 ? "0\n" : "\n");
        }
      }
      texts.add(text.toString());
    }
    List<String> read = theirs(texts);
    for (int i = 0; i < texts.size(); i++) {
      assertEquals(ours(folder.resolve("" + i)), read.get(i), texts.get(i));
    }
    assertEquals("refused", read.get(0));
    assertEquals(150, Collections.frequency(read, "refused"), 120);
  }

  @Test
  void namesOfOver18DigitsKeepTheFilesOrder() throws IOException, InterruptedException {
    Path graph = CASES.resolve("long-number-names.csv");
    Path proof = folder.resolve("proof");
    Problem problem = Problem.bmr(4);
    Proofs.write(Proofs.solve(new Auto(), Graphs.read(graph), problem, Limits.seconds(60)), proof);
    assertEquals(
        List.of("22"), BothCheckers.agreeOn(List.of(new Case(graph, problem, proof)), folder));
  }
}
