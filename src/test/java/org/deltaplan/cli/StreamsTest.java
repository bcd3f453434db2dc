package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Descriptors and pipes, as a shell hands them to a JVM of its own. */
@EnabledOnOs(OS.LINUX)
class StreamsTest {
  private static final Path TRAP = Path.of("instances/lmg-trap.txt");
  private static final String DELTAPLAN =
      "deltaplan() { \"$JAVA\" -XX:TieredStopAtLevel=1 --add-opens=java.base/java.io=ALL-UNNAMED"
          + " $OPTIONS org.deltaplan.cli.Main \"$@\"; }\n";

  @TempDir Path folder;

  @BeforeEach
  void copyAGraph() throws IOException {
    Files.copy(TRAP, folder.resolve("g.txt"));
  }

  private Cli shell(String script) throws Exception {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", DELTAPLAN + script).directory(folder.toFile());
    shell.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return ProcessTest.finish(shell.start());
  }

  private void assertHolds(String file, String pattern) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertTrue(text.matches("(?s)" + pattern), text);
  }

  @Test
  void stdoutIsAppendedTo() throws Exception {
    shell("echo earlier >all; deltaplan generate tree --versions 2 --out /dev/stdout >>all")
        .exits(0);
    assertEquals(
        "earlier\n" + Cli.line("generate tree --versions 2").out(),
        Files.readString(folder.resolve("all")));
  }

  @Test
  void aJobsLogKeepsEverythingInOrder() throws Exception {
    shell(
            """
            ln -s /proc/self/fd/3 three
            (echo before
             deltaplan solve g.txt --out /dev/fd/4 --proof three --trace /dev/stderr 3>&1 4>&1
             echo after) >log 2>&1
            rm three
            """)
        .exits(0);
    assertHolds(
        "log",
        "before\nproblem .*\n\\{\"format\".*}\ndeltaplan-proof.*\nend\nseconds,.*optimal.*\nafter\n");
  }

  @Test
  void stdoutIsFoundWhereTheLauncherHasMovedIt() throws Exception {
    shell(
            """
            OPTIONS=-Ddeltaplan.stdout=9
            ln -s /dev/stdout link; mkfifo pipe; cat pipe >piped &
            (echo before; deltaplan decompose g.txt --json --out link --gr pipe 9>&1 1>&2) >out
            rm link; wait
            """)
        .exits(0);
    assertHolds("out", "before\ns td .*\\{\"valid\".*");
    assertHolds("piped", "p tw .*");
  }

  @Test
  void anInputBehindADescriptorIsRefused() throws Exception {
    shell("deltaplan solve - --out g.txt <g.txt").exits(2).says("this is the input GRAPH");
    shell("deltaplan solve g.txt --out /dev/stdout >>g.txt").exits(2).says("this is the input");
    shell("deltaplan generate tree --out /dev/stdin <g.txt").exits(2).says("not open for writing");
    assertEquals(-1, Files.mismatch(TRAP, folder.resolve("g.txt")));
  }

  @Test
  void theFileThatTakesWhatIsPrintedIsNotReplaced() throws Exception {
    shell("echo before >log; deltaplan solve g.txt --trace log 2>>log").exits(2);
    assertHolds("log", "before\nlog: stderr and --trace name the same file.\n");
  }
}
