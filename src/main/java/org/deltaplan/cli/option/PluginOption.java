package org.deltaplan.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.solve.Catalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plugin}, for every command that names an algorithm. */
public final class PluginOption {
  @Reads
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar of Java algorithms; see docs/own-algorithm.md. Repeatable.")
  private List<Path> jars = new ArrayList<>();

  private @Nullable Catalogue catalogue;

  public List<Path> jars() {
    return List.copyOf(jars);
  }

  /** The built-in algorithms, and those of the jars. */
  public Catalogue catalogue() {
    if (catalogue == null) {
      Catalogue loaded = Catalogue.standard();
      for (Path jar : jars) {
        loaded = loaded.withPlugin(jar);
      }
      catalogue = loaded;
    }
    return catalogue;
  }
}
