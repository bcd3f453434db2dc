package org.deltaplan.lab.experiment;

import static org.junit.jupiter.api.Assertions.*;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Json;
import org.deltaplan.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
