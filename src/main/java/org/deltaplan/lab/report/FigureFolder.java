package org.deltaplan.lab.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.io.text.AtomicFile;

/** Writes each chart of a report as files of its own, named after its place in the report. */
final class FigureFolder {
  private FigureFolder() {}

  static List<Path> write(Path folder, List<Section> sections) {
    AtomicFile.makeFolder(folder);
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
