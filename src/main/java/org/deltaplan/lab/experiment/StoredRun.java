package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;

/** The file of one result in a results folder, found without any spec. */
public record StoredRun(Path results, Path file) {
  /** Every run's result, and then the plans that were kept as records. */
  public static List<StoredRun> in(Path results) {
    Path runs = new ResultsFolder(results).runs();
    if (!Files.isDirectory(runs)) {
      throw new InputException(results + ": no results are here. See 'deltaplan benchmark run'.");
    }
    List<StoredRun> found = new ArrayList<>();
    for (Path folder : List.of(runs, results.resolve(NewRecord.FOLDER))) {
      try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
        files
            .filter(file -> file.toString().endsWith(".json"))
            .sorted()
            .forEach(file -> found.add(new StoredRun(results, file)));
      } catch (IOException e) {
        throw new InputException(folder + ": " + TextFile.explain(e), e);
      }
    }
    return found;
  }

  /** The graph with this hash, as the runs read it. */
  public Path graph(String sha256) {
    return new ResultsFolder(results).graph(sha256);
  }

  /** Where its proof is, if it has one. */
  public Path proof() {
    return new ResultsFolder(results)
        .proof(String.valueOf(file.getFileName()).replaceFirst("\\.json$", ""));
  }
}
