package org.deltaplan.lab.report;

import java.nio.file.Path;
import java.util.List;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.model.InputException;

/** The names of a report's files, which all follow from that of its page. */
public record ReportFiles(Path page) {
  private static final List<String> TABLES = List.of("pairs", "runs", "summary", "traces");

  public ReportFiles {
    if (!String.valueOf(page.getFileName()).matches("(?is).+\\.html?")) {
      throw new InputException(page + ": the report is written to a .html file.");
    }
  }

  public Path table(String name) {
    return beside("-" + name + ".csv");
  }

  Path latex() {
    return beside(".tex");
  }

  public Path figures() {
    return beside("-figures");
  }

  /** Fails now, before the work, unless the page and its tables can be written. */
  public void requireWritable() {
    AtomicFile.requireWritable(page);
    TABLES.stream().map(this::table).forEach(AtomicFile::requireWritable);
    AtomicFile.requireWritable(latex());
  }

  private Path beside(String ending) {
    String name = String.valueOf(page.getFileName());
    return page.resolveSibling(name.substring(0, name.lastIndexOf('.')) + ending);
  }
}
