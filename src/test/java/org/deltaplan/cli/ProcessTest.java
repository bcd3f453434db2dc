package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.deltaplan.Javac;
import org.deltaplan.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a JVM of its own can show. */
class ProcessTest {
  private static final String GRAPH = Path.of("instances/branches.csv").toAbsolutePath().toString();

  @TempDir Path folder;

  private ProcessBuilder java(String option, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    return builder;
  }

  private ProcessBuilder mip() throws IOException {
    return java(
        "-Xmx256m",
        "solve",
        GRAPH,
        "--problem=bsr",
        "--budget=5000",
        "--algorithm=mip",
        "--threads=1");
  }

  static Cli finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(process.waitFor(), out, err);
  }

  /** Without the native library there would be a plan, but no proof. */
  private static void assertProves(Process process) throws IOException, InterruptedException {
    Cli run = finish(process).exits(0);
    assertTrue(run.out().contains("optimal"), run::toString);
  }

  private List<Path> files(String name) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve(name))) {
      return all.skip(1).toList();
    }
  }

  /** SIGTERM takes the path of Ctrl-C, and is not ignored in a background job as SIGINT is. */
  @Test
  void anInterruptPrintsAndSavesTheBestPlanSoFar() throws Exception {
    assumeTrue(java.io.File.separatorChar == '/');
    Cli.line("generate er --versions 150 --probability 0.1 --out {}", folder.resolve("hard.txt"))
        .exits(0);
    Process process =
        java(
                "-Xmx1g",
                "solve",
                "hard.txt",
                "--problem=msr",
                "--budget=1.5x",
                "--algorithm=mip",
                "--time-limit=600",
                "--threads=1",
                "--json",
                "--out=plan.json")
            .start();
    try {
      BufferedReader progress = process.errorReader(StandardCharsets.UTF_8);
      assertTrue(progress.lines().anyMatch(line -> line.contains("best")));
      process.toHandle().destroy();
      assertEquals(
          "feasible",
          finish(process).exits(0).says("interrupted").json().get("status").getAsString());
    } finally {
      process.destroyForcibly();
    }
    Cli.line(
            "verify {} {} --problem msr --budget 1.5x",
            folder.resolve("hard.txt"),
            folder.resolve("plan.json"))
        .exits(0);
    assertEquals(List.of(), files("tmp"));
  }

  @Test
  void afterKillNineThePlanAndTheTraceAreOnDisk() throws Exception {
    Path graph = folder.resolve("hard.txt");
    Path plan = folder.resolve("plan.json");
    Path trace = folder.resolve("trace.csv");
    Cli.line("generate er --versions 300 --probability 0.1 --out {}", graph).exits(0);
    String line = "solve hard.txt --problem=msr --budget=1.5x --threads=1 --time-limit=600";
    Process process =
        java("-Xmx1g", (line + " --out=plan.json --trace=trace.csv").split(" ", -1)).start();
    try {
      while (!Files.exists(trace)) {
        assertFalse(process.waitFor(20, TimeUnit.MILLISECONDS), "it ended before a checkpoint");
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertTrue(Files.readString(plan).contains("saved before the run had ended"));
    String objective =
        Cli.line("verify {} {} --problem msr --budget 1.5x --json", graph, plan)
            .exits(0)
            .json()
            .get("objective")
            .getAsString();
    assertTrue(Files.readString(trace).contains("," + objective + ","));
  }

  @Test
  void theNativeCacheIsSharedMendedAndOptional() throws Exception {
    assumeTrue(java.io.File.separatorChar == '/');
    Process first = mip().start();
    Process second = mip().start();
    assertProves(first);
    assertProves(second);
    Path library =
        files("cache").stream()
            .filter(file -> file.toString().contains("jniortools"))
            .findFirst()
            .orElseThrow();
    byte[] whole = Files.readAllBytes(library);
    Files.write(library, new byte[whole.length]);
    assertProves(mip().start());
    assertArrayEquals(whole, Files.readAllBytes(library));

    ProcessBuilder homeless = mip();
    homeless.environment().put("XDG_CACHE_HOME", GRAPH);
    assertProves(homeless.start());
    assertEquals(List.of(), files("tmp"));
    Files.delete(folder.resolve("tmp"));
    finish(homeless.start()).says("OR-Tools could not be loaded");
  }

  @Test
  void runningOutOfMemoryIsAPlainMessage() throws Exception {
    finish(java("-Xmx24m", "generate", "path", "--versions=5e6").start())
        .exits(4)
        .says("Out of memory");
  }

  @Test
  void aGraphComesFromStdinAndAFullDiskIsAnError() throws Exception {
    ProcessBuilder info =
        java("-Xmx64m", "info", "-", "--json").redirectInput(Path.of(GRAPH).toFile());
    assertEquals(21, finish(info.start()).exits(0).json().get("versions").getAsInt());
    assumeTrue(Files.exists(Path.of("/dev/full")));
    finish(info.redirectOutput(Path.of("/dev/full").toFile()).start())
        .exits(2)
        .says("stdout: cannot write");
  }

  @Test
  void aPluginsPrintsLeaveStdoutToTheResult() throws Exception {
    String source =
        """
        import org.deltaplan.model.*;
        import org.deltaplan.solve.*;
        public class Loud extends Algorithm {
          public Loud() { super("loud", "A test."); System.out.println("made"); }
          public Guarantee guarantee(Problem.Kind kind) { System.out.println("asked"); return Guarantee.NONE; }
          protected Plan plan(Task task) {
            for (int i = 0; i < 5000; i++) (i % 2 == 0 ? System.out : System.err).println("step " + i);
            System.out.close();
            throw new IllegalStateException("lost");
          }
        }
        """;
    Javac.compile(Map.of("Loud", source), folder.resolve("classes"));
    Javac.jar(folder.resolve("loud.jar"), folder.resolve("classes"), "Loud");
    ProcessBuilder solve =
        java(
            "-Xmx64m",
            "solve",
            GRAPH,
            "--problem=msr",
            "--budget=2x",
            "--plugin=loud.jar",
            "--algorithm=loud",
            "--json");
    Cli run = finish(solve.start()).exits(4);
    assertEquals(
        "java.lang.IllegalStateException: lost at Loud.plan(Loud.java:9)",
        run.json().get("message").getAsString());
    for (String line :
        List.of("made", "step 0", "step 1", "step 4999", "    at Loud.plan(Loud.java:9)")) {
      run.says("| loud.jar: " + line + "\n");
    }
    assertFalse(run.err().contains("step 3000"));
  }

  @Test
  void theJvmsVariablesReachAProgramAndBreakNoRun() throws Exception {
    Programs.assumeInstalled("sh");
    Files.writeString(folder.resolve("a.txt"), "0 1 100 0\n");
    Files.writeString(
        folder.resolve("my.sh"),
        "echo \"$JAVA_TOOL_OPTIONS,$JDK_JAVA_OPTIONS,$_JAVA_OPTIONS\" >&2; echo 1 0");
    Files.writeString(
        folder.resolve("spec.yaml"),
        "{instances: a.txt, problems: msr, budgets: 1x, algorithms: 'exec:sh my.sh', memory-limit: 128MiB}");
    Files.writeString(folder.resolve("options"), "-XX:+UseG1GC");
    ProcessBuilder run =
        java("-Xss1m", "experiment", "run", "spec.yaml", "--dir=results", "--json");
    run.environment()
        .putAll(
            Map.of(
                "JAVA_TOOL_OPTIONS",
                "-Xms200m",
                "JDK_JAVA_OPTIONS",
                "@options",
                "_JAVA_OPTIONS",
                "-XX:+UseG1GC"));
    assertEquals(
        1, finish(run.start()).exits(0).says("results/logs").json().get("done").getAsInt());
    assertEquals(
        "| my.sh: -Xms200m,@options,-XX:+UseG1GC\n",
        Files.readString(files("results/logs").get(0)));
  }
}
