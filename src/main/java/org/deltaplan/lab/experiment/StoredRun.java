package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.InvalidPlanException;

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

  /** Whether it is a copy in the records, which is named by its case and has no proof. */
  public boolean isRecord() {
    return !file.startsWith(new ResultsFolder(results).runs());
  }

  /** The run that the file is of, or {@link InvalidPlanException} if it states another. */
  public Run run(JsonObject json) {
    return isRecord()
        ? RunJson.read(json)
        : RunJson.read(json, String.valueOf(file.getFileName()).replaceFirst("\\.json$", ""));
  }

  /** The graph as the run read it, or {@link InvalidPlanException} if that is not here. */
  public VersionGraph graph(Run run) {
    ResultsFolder folder = new ResultsFolder(results);
    if (!run.sha256().matches("[0-9a-f]{64}") || !folder.holdsGraph(run.sha256())) {
      throw new InvalidPlanException(
          "its graph, snapshots/" + run.sha256() + ".txt, is missing or has been changed.");
    }
    return Graphs.read(folder.graph(run.sha256()));
  }

  /** Where the run's proof is, if it has one. */
  public Path proof(Run run) {
    return new ResultsFolder(results).proof(run);
  }
}
