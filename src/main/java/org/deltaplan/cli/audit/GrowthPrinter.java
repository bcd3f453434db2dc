package org.deltaplan.cli.audit;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.Growth;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.lab.report.Csv;
import org.deltaplan.lab.report.GrowthPlots;
import org.deltaplan.solve.Solver;

/** Prints what {@code growth} found, and writes its table, charts and witnesses. */
record GrowthPrinter(
    Growth growth, List<Growth.Point> points, List<GrowthPlots.Curve> curves, Path folder) {
  private static final String TABLE = "growth.csv";

  /** The names of all that it may write. */
  static final Pattern FILES =
      Pattern.compile(
          "growth\\.csv|by-(versions|cost)\\.(svg|pdf|csv)|versions-\\d+-cost-\\d+(\\.csv|-.*\\.(json|svg|pdf|tex|gz))");

  /** {@code growth}, or {@code growth-2} and so on if that is taken. */
  static Path unusedFolder() {
    Path folder = Path.of("growth");
    for (int copy = 2; Files.exists(folder); copy++) {
      folder = Path.of("growth-" + copy);
    }
    return folder;
  }

  void print(Output output, String origin, WitnessProofs proofs) {
    Solver against = growth.against();
    JsonArray rows = new JsonArray();
    JsonArray table = new JsonArray();
    List<String> explanation = List.of();
    // Several points may share one find, which is then laid out once.
    Map<Trial, Witness> witnesses = new HashMap<>();
    for (Growth.Point point : points) {
      Trial worst = point.finding().worst();
      JsonObject row = json(point);
      table.add(row.deepCopy());
      explanation = List.of();
      if (worst != null) {
        Witness witness = witnesses.computeIfAbsent(worst, Witness::of);
        Path file = folder.resolve(witness(point));
        proofs.addTo(
            witness.write(file, Findings.header(worst, witness, growth.graphs(), origin)),
            witness,
            output);
        explanation = witness.explanation();
      }
      row.add("explanation", Json.strings(explanation));
      rows.add(row);
    }
    AtomicFile.write(folder.resolve(TABLE), out -> out.write(Csv.of(table)));
    GrowthPlots.Curve[] further = curves.toArray(GrowthPlots.Curve[]::new);
    GrowthPlots.byVersions(growth, points, further).writeForPaper(folder, "by-versions");
    GrowthPlots.byCost(growth, points, further).writeForPaper(folder, "by-cost");
    if (output.json) {
      JsonObject json = new JsonObject();
      json.addProperty("algorithm", growth.solver().name());
      json.addProperty("against", against == null ? null : against.name());
      json.addProperty("problem", growth.kind().toString());
      json.addProperty("folder", folder.toString());
      json.addProperty("conclusive", findings().stream().allMatch(Adversary.Finding::conclusive));
      json.add("points", rows);
      output.print(json);
    } else {
      table().print(output.out());
      if (!explanation.isEmpty()) {
        output.out().println();
        output.out().println("On " + witness(points.get(points.size() - 1)) + ":");
        Findings.explain(explanation, output.out());
      }
      output.out().flush();
      output.note("The table, the charts and the witnesses are in " + folder + ".");
    }
    findings().forEach(finding -> Findings.noteLeftOut(output, finding, false));
    Findings.noteDoubt(output, findings());
  }

  private List<Adversary.Finding> findings() {
    return points.stream().map(Growth.Point::finding).toList();
  }

  private static String witness(Growth.Point point) {
    return "versions-" + point.versions() + "-cost-" + point.maxCost() + ".csv";
  }

  private static JsonObject json(Growth.Point point) {
    Trial worst = point.finding().worst();
    Trial sound = worst == null || worst.defect() != null ? null : worst;
    JsonObject row = new JsonObject();
    row.addProperty("maxVersions", point.versions());
    row.addProperty("maxCost", point.maxCost());
    row.addProperty("ratio", sound == null ? null : Ratios.json(sound.ratio()));
    row.addProperty("objective", sound == null ? null : sound.value());
    row.addProperty("reference", sound == null ? null : sound.reference());
    row.addProperty("budget", worst == null ? null : worst.instance().problem().budget());
    row.addProperty("versions", worst == null ? null : worst.instance().graph().versions());
    row.addProperty("evaluations", point.finding().evaluations());
    row.addProperty("unproven", point.finding().unproven());
    row.addProperty("conclusive", point.finding().conclusive());
    row.addProperty("defect", worst == null ? null : worst.defect());
    row.addProperty("witness", worst == null ? null : witness(point));
    return row;
  }

  private TextTable table() {
    TextTable table =
        new TextTable(
            "most versions",
            "largest cost",
            "worst ratio",
            "on versions",
            "evaluations",
            "<search");
    for (Growth.Point point : points) {
      Trial worst = point.finding().worst();
      table.row(
          point.versions(),
          point.maxCost(),
          worst == null ? null : worst.defect() == null ? Ratios.words(worst) : "defect",
          worst == null ? null : worst.instance().graph().versions(),
          point.finding().evaluations(),
          Findings.words(point.finding()));
    }
    return table;
  }
}
