package org.deltaplan;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;

/** Other people's data, which sits beside the checkout or not at all. */
public final class Shared {
  private static final Path DATA = Path.of("..", "shared", "data");

  private Shared() {}

  /** A file of that data. Without it, the test is skipped. */
  public static Path file(String name) {
    assumeTrue(Files.exists(DATA.resolve(name)), "needs " + DATA.resolve(name));
    return DATA.resolve(name);
  }

  public static VersionGraph graph(String name) {
    return Graphs.read(file("version-graphs/" + name + ".txt"));
  }

  /** The rows of a reference table, without its header. */
  public static List<List<String>> reference(String name) throws IOException {
    return Files.readAllLines(file("reference/" + name + ".csv")).stream()
        .skip(1)
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }
}
