package org.deltaplan.lab.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deltaplan.io.text.AtomicFile;

/** Writes each chart of a report as files of its own, named after its place in the report. */
final class FigureFolder {
  private FigureFolder() {}

  static void requireWritable(Path folder, List<Section> sections) {
    AtomicFile.makeFolder(folder);
    for (String name : charts(sections).keySet()) {
      Chart.filesForPaper(folder, name).forEach(AtomicFile::requireWritable);
    }
  }

  static List<Path> write(Path folder, List<Section> sections) {
    AtomicFile.makeFolder(folder);
    List<Path> files = new ArrayList<>();
    charts(sections).forEach((name, chart) -> files.addAll(chart.writeForPaper(folder, name)));
    return files;
  }

  private static Map<String, Chart> charts(List<Section> sections) {
    Slugs names = new Slugs();
    Map<String, Chart> charts = new LinkedHashMap<>();
    for (Section section : sections) {
      for (Chart chart : section.overviewCharts()) {
        charts.put(names.of(section.title() + " " + chart.title), chart);
      }
      for (var instance : section.byInstance().entrySet()) {
        for (Chart chart : section.detailCharts(instance.getValue())) {
          charts.put(
              names.of(section.title() + " " + instance.getKey() + " " + chart.title), chart);
        }
      }
    }
    return charts;
  }
}
