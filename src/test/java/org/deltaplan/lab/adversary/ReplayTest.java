package org.deltaplan.lab.adversary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A find is shown as conclusive only if a fresh process does the same on it. */
class ReplayTest {
  private static final String WHOLE = "{v: 0 for v in instance.versions}";

  @TempDir Path folder;

  private String program(String body) throws IOException {
    Programs.assumeInstalled("python3");
    Path script =
        Files.writeString(
            folder.resolve("program.py"),
            """
            import random, sys
            sys.dont_write_bytecode = True
            sys.path.insert(0, "python")
            import deltaplan
            calls = []
            def plan(instance):
                calls.append(1)
                %s
            deltaplan.serve(plan)
            """
                .formatted(body));
    return "serve:python3 '" + script + "'";
  }

  @Test
  void aCrashThatNeedsEarlierInstancesDoesNotRepeat() throws IOException {
    String leaky = program("return " + WHOLE + " if len(calls) < 100 else 1 / 0");
    JsonObject found =
        Cli.line("adversary --algorithm {} --problem bmr --evaluations 500 --json", leaky)
            .says("does not repeat")
            .json();
    assertFalse(found.get("conclusive").getAsBoolean() || found.get("repeats").getAsBoolean());
    Cli audit =
        Cli.line(
                "audit --algorithms {} --problem bmr --unweighted --instances 500 --out {}",
                leaky,
                folder)
            .exits(1);
    assertTrue(audit.out().contains("violated (does not repeat)"), audit.out());
  }

  @Test
  void aRatioRepeatsOnlyIfTheCoinsFollowTheSeed() throws IOException {
    for (String coins : new String[] {"random", "random.Random(instance.seed)"}) {
      String program =
          program(
              "return min([{**%s, a.target: a.source} for a in instance.arcs if a.retrieval <= instance.budget], key=lambda p: sum(a.storage for a in instance.arcs if p[a.target] == a.source)) if %s.random() < 0.9 else %s"
                  .formatted(WHOLE, coins, WHOLE));
      JsonObject found =
          Cli.line(
                  "adversary --algorithm {} --problem bmr --versions 2 --target 3 --evaluations 2000 --json",
                  program)
              .exits(0)
              .json();
      assertEquals(coins.contains("seed"), found.get("repeats").getAsBoolean());
      assertEquals(coins.contains("seed"), found.get("conclusive").getAsBoolean());
    }
  }
}
