package org.deltaplan.instance.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.GraphFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyTest {
  private static final String TEXT =
      """
      problem: msr
      budget: 9k*M
      least-M: max(2, k)
      fixed:
        A: {size: M, read: 1, weight: 'max(k, 2)'}
      repeated:
        X: M + i
        Y: 2
      after:
        Z: 3
      deltas:
        A -> X[i]: 4
        A -> X[1]: 5
        X[i] <-> Y[i]: {storage: M - 1, retrieval: 0}
        Y[i] -> X[i+1]: 6
        X[j] -> X[i]: j - i
        Y[k] -> Z: 7
      reference:
        X[i]: Y[i-1]
        X[1]: A
        Y[i]: X[i]
        Y[k]: whole
      """;

  @TempDir Path folder;

  @Test
  void aMemberIsWhatTheLinesSay() {
    Member member = Family.parse(TEXT, "f").member(3, 10);
    VersionGraph graph = member.graph();
    assertEquals(new Version("A", 10, 1, 3), graph.allVersions().get(0));
    assertEquals(
        "A=10 X_1=11 Y_1=2 X_2=12 Y_2=2 X_3=13 Y_3=2 Z=3",
        graph.allVersions().stream()
            .map(v -> v.name() + "=" + v.size())
            .collect(Collectors.joining(" ")));
    assertEquals(
        "01:5 21:9 31:1 51:2 12:9 03:4 23:6 43:9 53:1 34:9 05:4 45:6 65:9 56:9 67:7",
        graph.allDeltas().stream()
            .map(d -> d.from() + "" + d.to() + ":" + d.storage())
            .collect(Collectors.joining(" ")));
    assertEquals(Plan.of(-1, 0, 1, 2, 3, 4, -1, -1), member.reference());
    assertEquals(Problem.msr(270), member.problem());
  }

  @Test
  void isWrittenAsItWasTyped() {
    assertEquals(TEXT, Family.parse(TEXT, "f").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          budget:      | budgets:      | 2  | Did you mean 'budget'?
          9k*M         | 9i            | 2  | numbers no copy
          max(2, k)    | M             | 3  | cannot depend on M
          Y: 2         | Y: 2N         | 8  | 'N' is not known
          Y: 2         | A: 2          | 8  | given twice
          Z: 3         | Z: M - 3      | 10 | at k = 1 and M = 2, the size of Z is negative
          Z: 3         | Z: M/2        | 10 | not a whole number
          A -> X[i]    | A -> X        | 12 | say which copy
          A -> X[i]    | A -> X[2]     | 12 | names no version
          A -> X[i]    | A - X[i]      | 12 | is no delta
          A -> X[i]    | A -> X[j]     | 12 | the other end needs [i]
          A -> X[i]    | A -> X[k]     | 13 | two costs
          -> Z         | -> W          | 17 | no version 'W'
          X[1]: A      | X[1]: Z       | 20 | needs the delta Z -> X_1
          X[1]: A      | A: X[i]       | 20 | stands for several
          X[1]: A      | X[1]: Y[1]    | 19 | is no plan
          """)
  void anErrorNamesItsLine(String from, String to, int line, String cause) {
    String message =
        assertThrows(InputException.class, () -> Family.parse(TEXT.replace(from, to), "f"))
            .getMessage();
    assertTrue(message.startsWith("f:" + line + ": ") && message.contains(cause), message);
  }

  @Test
  void generateWritesAMemberThatPosesItsProblem() throws IOException {
    Path file = Files.writeString(folder.resolve("f.yaml"), TEXT);
    Path out = folder.resolve("g.csv");
    Cli.line("generate family {} --k 4 --scale 1e3 --out {}", file, out).exits(0);
    assertEquals(Problem.msr(36_000), GraphFile.read(out).problem());
    assertEquals(10, GraphFile.read(out).graph().versions());
    Cli.line("generate family {} --k 4 --scale 3", file).exits(0).says("outside the family");
    Cli.line("generate family {} --k 0", file).exits(2).says("1 or more");
    Cli.line("generate family {} --k 99999", file).exits(2).says("too many");
    Cli.line("generate family {} --scale 9e18", file).exits(2).says("f.yaml: ");
  }

  @Test
  void theCaretIsUnderTheMistakeInATerminal() throws IOException {
    Path file = Files.writeString(folder.resolve("f.yaml"), TEXT.replace("Y: 2", "Y: 2 log M"));
    List<String> lines = Cli.line("generate family {}", file).exits(2).err().lines().toList();
    assertEquals(List.of("  2 log M", "    ^"), lines.subList(1, 3));
  }
}
