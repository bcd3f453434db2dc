package org.deltaplan.cli;

import static org.deltaplan.cli.ProcessTest.finish;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stand-ins for mvn and java record what the launcher asks of them. {@code .ci/environment} runs it
 * with real JVMs.
 */
class LauncherTest {
  @TempDir Path folder;
  private Path source;
  private ProcessBuilder launcher;

  @BeforeEach
  void makeAClone() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    Path home = folder.resolve("my clone");
    source = Files.createFile(Files.createDirectories(home.resolve("src/main")).resolve("A.java"));
    Files.createDirectories(home.resolve("src/assembly/launcher"));
    Files.createDirectories(home.resolve("instances/library"));
    Files.createDirectories(home.resolve("instances/families"));
    for (String file :
        List.of(
            "pom.xml",
            "deltaplan",
            "src/assembly/launcher/start.sh",
            "src/assembly/launcher/jvm.options")) {
      Files.copy(Path.of(file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Path bin = Files.createDirectories(folder.resolve("bin"));
    script(bin.resolve("mvn"), "echo compiling; touch target/deltaplan.jar");
    script(bin.resolve("java"), "pwd -P; printf '%s\\n' \"$@\"; exit 3");
    Path link = Files.createSymbolicLink(bin.resolve("dp"), Path.of("../my clone/deltaplan"));
    launcher = new ProcessBuilder(link.toString(), "two words", "*").directory(folder.toFile());
    launcher.environment().keySet().removeIf(name -> name.contains("JAVA"));
    launcher.environment().put("JAVA_HOME", folder.toString());
    launcher.environment().merge("PATH", bin.toString(), (old, first) -> first + ":" + old);
  }

  private static void script(Path file, String line) throws IOException {
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + line + "\n").toFile().setExecutable(true));
  }

  /** The JVM's arguments. With options, whatever it prints must come out on stderr. */
  private List<String> argumentsWith(String variable, String options) throws Exception {
    launcher.environment().put(variable, options);
    Cli run = finish(launcher.start()).exits(3);
    assertEquals("", run.out());
    return run.err().lines().toList();
  }

  @Test
  void itBuildsOnlyWhenStaleAndRunsFromAnywhere() throws Exception {
    String out = finish(launcher.start()).exits(3).says("compiling").out();
    assertTrue(
        out.startsWith(folder.toRealPath() + "\n")
            && out.endsWith("my clone/target/deltaplan.jar\ntwo words\n*\n"),
        out);
    assertFalse(finish(launcher.start()).err().contains("compiling"));
    assertTrue(source.toFile().setLastModified(System.currentTimeMillis() + 60_000));
    finish(launcher.start()).says("compiling");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void itsDefaultsGiveWayToTheUsersOptions(String variable) throws Exception {
    String collector = "-XX:+UseParallelGC";
    String heap = "-XX:MaxRAMPercentage=60";
    assertTrue(argumentsWith(variable, "-Xss2m").containsAll(List.of(collector, heap)));
    for (String option : List.of("-XX:+UseZGC", "@file", "-XX:VMOptionsFile=a", "-XX:Flags=a")) {
      assertFalse(argumentsWith(variable, "-Xss2m " + option).contains(collector), option);
    }
    assertFalse(argumentsWith(variable, "-XX:MaxRAMPercentage=10").contains(heap));
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void eachDefaultThatTheUserSetsIsLeftOutAndNoOther(String variable) throws Exception {
    List<String> defaults =
        flags(argumentsWith(variable, "-Xss2m")).stream().filter(f -> !f.contains("GC")).toList();
    assertTrue(defaults.contains("-XX:MaxInlineLevel=4"), defaults::toString);
    for (String flag : defaults) {
      String own = flag.replace(":+", ":-").replaceFirst("=.*", "=7");
      List<String> arguments = argumentsWith(variable, "-Xss2m " + own);
      assertEquals(List.of(flag), defaults.stream().filter(f -> !arguments.contains(f)).toList());
    }
  }

  private static List<String> flags(List<String> arguments) {
    return arguments.stream().filter(word -> word.matches("-XX:.*|-Dsun.*")).toList();
  }

  @Test
  void aFlagInAFileOfOptionsHoldsToo() throws Exception {
    Files.writeString(folder.resolve("my flags"), "MaxInlineLevel=9\n-UseTransparentHugePages\n");
    Files.writeString(
        folder.resolve("outer"),
        "# -XX:InlineSmallCode=1\n-XX:FreqInlineSize=9 \"-XX:Flags=my flags\"\n");
    List<String> arguments = argumentsWith("JDK_JAVA_OPTIONS", "@outer");
    assertTrue(arguments.contains("-XX:InlineSmallCode=600"));
    assertEquals(
        List.of(),
        arguments.stream().filter(word -> word.matches(".*(Freq|MaxInline|Huge).*")).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:-UseGCOverheadLimit",
        "-XX:+UseDynamicNumberOfGCThreads",
        "-XX:-UseMaximumCompactionOnSystemGC",
        "-XX:+UseStringDeduplication -XX:+DisableExplicitGC",
        "-Dmail=me@example.org"
      })
  void whatOnlyLooksLikeACollectorIsNone(String options) throws Exception {
    assertTrue(argumentsWith("JAVA_TOOL_OPTIONS", options).contains("-XX:+UseParallelGC"));
  }

  @Test
  void quotesKeepAnOptionTogetherAndNothingIsExpanded() throws Exception {
    assertTrue(
        argumentsWith("JAVA_OPTS", "-Da=\"b c\" '-Dd=$HOME' *")
            .containsAll(List.of("-Da=b c", "-Dd=$HOME", "*")));
    assertTrue(argumentsWith("JAVA_OPTS", "-Da=it's *").containsAll(List.of("-Da=it's", "*")));
  }
}
