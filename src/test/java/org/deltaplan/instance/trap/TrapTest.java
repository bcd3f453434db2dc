package org.deltaplan.instance.trap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrapTest {
  private static final Map<String, LongFunction<Trap>> FAMILIES =
      Map.of(
          "lmg",
          Trap::lmg,
          "lmg-all",
          Trap::lmgAll,
          "mp",
          Trap::modifiedPrim,
          "dp-bmr",
          Trap::treeBmr,
          "dp-msr",
          Trap::treeMsr);

  private static long objective(String algorithm, VersionGraph graph, Problem problem) {
    return Solvers.named(algorithm).solve(graph, problem, Limits.seconds(60)).objective();
  }

  @ParameterizedTest
  @CsvSource({
    "lmg,1537228672809129300",
    "lmg-all,153722867280912930",
    "mp,922337203685477580",
    "dp-bmr,419244183493398900",
    "dp-msr,1152921504606846975"
  })
  void theRatioIsExactUpToTheLargestThatFits(String algorithm, long largest) {
    LongFunction<Trap> family = FAMILIES.get(algorithm);
    for (long ratio :
        LongStream.concat(
                LongStream.range(2, 30),
                LongStream.of(1000, 1_000_000_000, 1_000_000_001, largest - 1, largest))
            .toArray()) {
      Trap trap = family.apply(ratio);
      assertEquals(algorithm, trap.algorithm());
      assertEquals(
          OptionalLong.of(trap.optimum()),
          BruteForce.optimum(trap.graph().network(), trap.problem()));
      assertEquals(trap.objective(), objective(algorithm, trap.graph(), trap.problem()));
      assertEquals(Math.multiplyExact(ratio, trap.optimum()), trap.objective());
    }
    assertThrows(InputException.class, () -> family.apply(largest + 1));
    assertThrows(InputException.class, () -> family.apply(1));
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 7, 1_000_000_000})
  void lmgIsOptimalWhereLmgAllFailsUnderThePapersAssumptions(long ratio) {
    Trap trap = Trap.lmgAll(ratio);
    assertEquals(trap.optimum(), objective("lmg", trap.graph(), trap.problem()));
    for (Trap each : List.of(trap, Trap.lmg(ratio))) {
      Assumptions assumptions = new Assumptions(each.graph());
      assertEquals(
          Optional.empty(),
          assumptions
              .againstSingleWeight()
              .or(assumptions::againstTriangle)
              .or(assumptions::againstSizeTriangle));
    }
  }

  @Test
  void theCommandsWriteWhatTheReleaseWrote() throws IOException {
    String[] graphs =
        Files.readString(Path.of("src/test/resources/release-1ee6377/traps.txt"))
            .split("(?=# deltaplan )", -1);
    assertEquals(35, graphs.length);
    for (String graph : graphs) {
      List<String> lines = graph.lines().toList();
      assertEquals(
          lines,
          Cli.line(lines.get(0).replace("# deltaplan ", "")).exits(0).out().lines().toList());
    }
  }

  static Stream<Path> shipped() throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> all = Files.list(Path.of("instances"))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file).contains("\n# reference: ")) {
          files.add(file);
        }
      }
    }
    return files.stream();
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void aShippedInstanceIsWhatItsHeaderSays(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    assertEquals(
        lines, Cli.line(lines.get(0).replace("# deltaplan ", "")).exits(0).out().lines().toList());
    Problem problem =
        new Problem(
            Problem.Kind.named(lines.get(1).split(" ", -1)[2]),
            Long.parseLong(lines.get(2).split(" ", -1)[2]));
    for (String line : lines.subList(3, 5)) {
      String[] words = line.replace("the optimum", "brute-force").split("[ ()]+", -1);
      assertEquals(Long.parseLong(words[2]), objective(words[3], Graphs.read(file), problem));
    }
  }
}
