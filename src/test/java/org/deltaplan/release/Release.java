package org.deltaplan.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.text.Json;

/** The files that a release wrote. */
enum Release {
  FIRST("release-0.1.0"),
  SECOND("release-5e0a454"),
  THIRD("release-1ee6377");

  private final String folder;

  Release(String folder) {
    this.folder = folder;
  }

  Path file(String name) {
    return Path.of("src/test/resources", folder, name);
  }

  JsonObject json(String name) {
    return Json.read(file(name)).getAsJsonObject();
  }

  void copyTo(Path target) throws IOException {
    try (Stream<Path> files = Files.walk(file(""))) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, target.resolve(file("").relativize(file)));
      }
    }
  }

  /** Asserts that a copy of the experiment has no run left to make, and reports what it did. */
  void assertSameExperiment(Path copy) {
    Object[] places = {copy.resolve("spec.yaml"), copy.resolve("results")};
    JsonObject then = json("report.json");
    Cli.line("experiment run {} --dir {}", places)
        .exits(0)
        .says("0 of " + then.get("total") + " runs to make");
    JsonObject now = Cli.line("experiment report {} --dir {} --json", places).exits(0).json();
    for (String key : List.of("total", "done", "failed", "pending", "failures", "runs")) {
      assertHolds(then.get(key), now.get(key), key);
    }
  }

  /** Asserts that the new JSON has every value of the old one. It may have further keys. */
  static void assertHolds(JsonElement old, JsonElement now, String place) {
    if (old.isJsonObject()) {
      old.getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) ->
                  assertHolds(value, now.getAsJsonObject().get(key), place + "." + key));
    } else if (old.isJsonArray()) {
      assertEquals(old.getAsJsonArray().size(), now.getAsJsonArray().size(), place);
      for (int i = 0; i < old.getAsJsonArray().size(); i++) {
        assertHolds(old.getAsJsonArray().get(i), now.getAsJsonArray().get(i), place + "." + i);
      }
    } else {
      assertEquals(old, now, place);
    }
  }
}
