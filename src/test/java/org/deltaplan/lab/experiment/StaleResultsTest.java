package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.*;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.deltaplan.Programs;
import org.deltaplan.algorithm.external.PythonImports;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaleResultsTest {
  @TempDir Path folder;

  private Cli experiment(String command) {
    return Cli.line(
            "experiment " + command + " {} --json --dir {}",
            folder.resolve("spec.yaml"),
            folder.resolve("results"))
        .exits(0);
  }

  private int stale(String command) {
    return experiment(command).json().get("stale").getAsInt();
  }

  @Test
  void anEditMakesResultsStaleUntilTheyAreMadeAgain() throws IOException {
    Programs.assumeInstalled("sh");
    Files.writeString(folder.resolve("a.txt"), "0 1 100 0\n");
    Files.writeString(
        folder.resolve("spec.yaml"),
        "instances: a.txt\nproblems: msr\nbudgets: 150\nalgorithms: {name: 'exec:sh my.sh', label: a;b}");
    Path program = Files.writeString(folder.resolve("my.sh"), "echo 1 0");
    assertEquals(0, stale("run"));

    Files.writeString(program, "echo 1 0 # edited");
    for (String command : List.of("run", "status", "report --no-figures")) {
      assertEquals(1, experiment(command).says("--redo 'a;b'").json().get("stale").getAsInt());
    }
    String page = Files.readString(folder.resolve("results/report.html"));
    assertTrue(page.contains("Stale: 1 result") && page.contains("include their start-up"));
    assertEquals(0, stale("run --redo a;b"));

    Files.delete(program);
    assertEquals(1, stale("status"));
    try (var files = Files.list(folder.resolve("results/runs"))) {
      Path stored = files.findFirst().orElseThrow();
      JsonObject released = Json.read(stored).getAsJsonObject();
      released.remove("programSha256");
      Json.write(released, stored);
    }
    assertEquals(0, stale("status"));
  }

  @Test
  void soDoesAnEditToAModuleThatCrashedTheProgramAsItLoaded() throws IOException {
    Programs.assumeInstalled("python3");
    Files.writeString(folder.resolve("a.txt"), "0 1 100 0\n");
    Files.writeString(
        folder.resolve("spec.yaml"),
        "instances: a.txt\nproblems: msr\nbudgets: 150\nalgorithms: 'serve:python3 -B my.py'");
    Files.writeString(folder.resolve("my.py"), "import helper");
    Path helper = Files.writeString(folder.resolve("helper.py"), "\n1 / 0");
    JsonObject made = experiment("run").says("crashed (see ").json();
    String id = made.getAsJsonArray("failures").get(0).getAsJsonObject().get("id").getAsString();
    assertTrue(
        Files.readString(folder.resolve("results/logs/" + id + ".log"))
            .contains("helper.py\", line 2"));

    Files.writeString(folder.resolve("unused.py"), "");
    assertEquals(0, stale("status"));
    Files.writeString(helper, "");
    assertEquals(1, stale("status"));
  }

  /** Python itself says which modules it loaded. */
  @ParameterizedTest
  @ValueSource(strings = {"main.py", "-m main"})
  void importsAreFollowedAsPythonFollowsThem(String start) throws Exception {
    Path home = folder.toRealPath();
    Files.createDirectories(home.resolve("pack/inner"));
    for (String name :
        "a b c d unused pack/__init__ pack/e pack/f pack/g pack/h pack/unused".split(" ", -1)) {
      Files.writeString(home.resolve(name + ".py"), "value = 1");
    }
    Files.writeString(
        home.resolve("pack/inner/deep.py"), "from .. import g\nfrom ..h import value\nimport a");
    Files.writeString(
        home.resolve("main.py"),
        """
        import os, sys, a as unused, \\
            b; import c  # import unused
        from pack import (e,  # (unused)
                          f as unused)
        def later():
            import pack.inner.deep
        if True: from d import value
        later()
        files = (vars(module).get("__file__") or "" for module in list(sys.modules.values()))
        print("\\n".join(file for file in files if file.startswith(os.getcwd())))
        """);
    List<String> words = List.of(("python3 -B " + start).split(" ", -1));
    Set<Path> loaded =
        Programs.run(home, words.toArray(String[]::new))
            .lines()
            .map(Path::of)
            .collect(Collectors.toSet());
    Set<Path> found = new HashSet<>(PythonImports.of(words, home));
    found.add(home.resolve("main.py"));
    assertEquals(loaded, found);
  }

  private static Run run(String algorithm, String plugin) {
    return new Run("g", "", Problem.msr(1), algorithm, algorithm, 1, RunSettings.DEFAULT, plugin);
  }

  @Test
  void theHashFollowsJarsAndNamesInsideWords() throws IOException {
    Path jar = folder.resolve("a.jar");
    for (Run run :
        List.of(
            run("mine", jar.toString()),
            run("serve:java --class-path=a.jar M", null),
            run("exec:sh -c 'java -jar a.jar'", null))) {
      Files.writeString(jar, "one");
      Optional<String> before = ProgramHash.of(run, folder);
      Files.writeString(folder.resolve("other"), run.toString());
      assertEquals(before, ProgramHash.of(run, folder));
      Files.writeString(jar, "two");
      assertNotEquals(before, ProgramHash.of(run, folder));
    }
    assertEquals(Optional.empty(), ProgramHash.of(run("lmg", null), folder));
  }
}
