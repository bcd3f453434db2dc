package org.deltaplan.algorithm.external;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.Programs;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MembershipProgramTest {
  private static final VersionGraph SMALL = Graphs.parse("0 1 5 0\n");
  private static final VersionGraph LARGE = Graphs.parse("0 1 500 0\n");

  @TempDir Path folder;

  /** A program that says yes to a small version, and does something else for a large one. */
  private String command(String otherwise) throws IOException {
    Programs.assumeInstalled("sh");
    String body =
        """
        read greeting; echo ready
        while read first; do
          read problem; read counts; read size rest
          if [ $size -lt 100 ]; then echo '# small'; echo yes; else OTHERWISE; fi
          echo end
        done
        """;
    return "sh '"
        + Files.writeString(folder.resolve("member.sh"), body.replace("OTHERWISE", otherwise))
        + "'";
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "serve:"})
  void theProgramDecides(String prefix) throws IOException {
    try (MembershipProgram member = new MembershipProgram(prefix + command("echo no"))) {
      assertTrue(member.test(SMALL));
      assertFalse(member.test(LARGE));
      assertTrue(member.test(SMALL));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo maybe | 60 | expected 'yes' or 'no', not 'maybe'.",
        "echo yes; echo no | 60 | not 'yes no'.",
        "echo oops >&2; exit 3 | 60 | ended with code 3: oops",
        "sleep 600 | 0.1 | stopped at the time limit."
      })
  void anythingElseIsBadInput(String body, double seconds, String cause) throws IOException {
    try (MembershipProgram member = new MembershipProgram(command(body), Limits.seconds(seconds))) {
      String message = assertThrows(InputException.class, () -> member.test(LARGE)).getMessage();
      assertTrue(message.contains("member.sh") && message.endsWith(cause), message);
    }
  }

  @Test
  void soIsWhatCannotServe() {
    assertThrows(InputException.class, () -> new MembershipProgram("exec:true"));
    assertThrows(InputException.class, () -> new MembershipProgram("serve: "));
    try (MembershipProgram member = new MembershipProgram("./nowhere")) {
      String message = assertThrows(InputException.class, () -> member.test(SMALL)).getMessage();
      assertTrue(message.contains("cannot start './nowhere'"), message);
    }
  }
}
