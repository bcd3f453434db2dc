package org.deltaplan.lab.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.io.text.Fields;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Network;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/** The table of a growth folder, whose rows restate its witnesses. */
final class GrowthTable {
  static final String NAME = "growth.csv";

  private record Row(String place, Map<String, String> cells) {
    String cell(String column) {
      return cells.getOrDefault(column, "");
    }

    /** NaN if the cell holds no number. */
    double number(String column) {
      try {
        return Double.parseDouble(cell(column));
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** It has no rows if the file is some other table, without a column of witnesses. */
  GrowthTable(Path file) {
    Fields fields = new Fields(TextFile.read(file), file.toString(), ',', 0, 1);
    List<String> columns = fields.hasNext() ? List.copyOf(fields.next()) : List.of();
    while (columns.contains("witness") && fields.hasNext()) {
      List<String> record = fields.next();
      Map<String, String> cells = new HashMap<>();
      for (int i = 0; i < Math.min(columns.size(), record.size()); i++) {
        cells.put(columns.get(i), record.get(i));
      }
      rows.add(new Row(file + ":" + fields.line(), cells));
    }
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** The names of the witnesses' graphs. */
  List<String> witnesses() {
    return rows.stream()
        .map(row -> row.cell("witness"))
        .filter(name -> name.matches("[^/\\\\\\p{Cntrl}]+"))
        .toList();
  }

  /** The rows that their witnesses do not bear out, each with its place and the cause. */
  List<String> failures(Function<String, @Nullable CheckedWitness> byName) {
    List<String> failures = new ArrayList<>();
    List<String> named = witnesses();
    for (Row row : rows) {
      CheckedWitness shown = byName.apply(row.cell("witness"));
      String why = shown == null ? null : objection(row, shown);
      if (!named.contains(row.cell("witness")) && !row.cell("ratio").isEmpty()) {
        why = "the ratio has no witness in this folder";
      }
      if (why != null) {
        failures.add(row.place + ": " + why + ".");
      }
    }
    return failures;
  }

  private static @Nullable String objection(Row row, CheckedWitness shown) {
    Result own = shown.own().result();
    Result reference = shown.reference().result();
    boolean sound = own.hasPlan() && reference.hasPlan();
    if (sound != row.cell("defect").isEmpty()) {
      return "its witness has " + (sound ? "no defect" : "a defect");
    }
    for (Map.Entry<String, String> found :
        List.of(
            Map.entry("objective", sound ? Long.toString(own.objective()) : ""),
            Map.entry("reference", sound ? Long.toString(reference.objective()) : ""),
            Map.entry("budget", Long.toString(own.problem().budget())),
            Map.entry("versions", Integer.toString(shown.graph().versions())))) {
      if (!row.cell(found.getKey()).equals(found.getValue())) {
        return differs(row, found.getKey(), found.getValue());
      }
    }
    double ratio = sound ? (double) own.objective() / reference.objective() : Double.NaN;
    // A ratio that is not finite may be left out.
    boolean leftOut = !Double.isFinite(ratio) && row.cell("ratio").isEmpty();
    if (!leftOut && row.number("ratio") != ratio) {
      return differs(row, "ratio", sound ? ratio : "");
    }
    Network net = shown.graph().network();
    long largest = GraphSpace.largestCost(shown.graph());
    if (!(row.number("maxVersions") >= net.versions())) {
      return differs(row, "maxVersions", net.versions());
    }
    return row.number("maxCost") >= (double) largest ? null : differs(row, "maxCost", largest);
  }

  private static String differs(Row row, String column, Object found) {
    return column + " is '" + row.cell(column) + "', but its witness has '" + found + "'";
  }
}
