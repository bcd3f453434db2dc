package org.deltaplan.lab.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.InputException;

/** Writes each chart of a report as files of its own, named after its place in the report. */
final class FigureFolder {
  private FigureFolder() {}

  static List<Path> write(Path folder, List<Section> sections) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + ": this is a file, and the figures need a folder here.");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(folder + ": cannot make the folder: " + TextFile.explain(e), e);
    }
    Slugs names = new Slugs();
    List<Path> files = new ArrayList<>();
    for (Section section : sections) {
      for (Chart chart : section.overviewCharts()) {
        files.addAll(chart.writeForPaper(folder, names.of(section.title() + " " + chart.title)));
      }
      for (var instance : section.byInstance().entrySet()) {
        for (Chart chart : section.detailCharts(instance.getValue())) {
          String name = names.of(section.title() + " " + instance.getKey() + " " + chart.title);
          files.addAll(chart.writeForPaper(folder, name));
        }
      }
    }
    return files;
  }
}
