package org.deltaplan.cli.audit;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.audit.Audit;
import org.deltaplan.lab.audit.Verdict;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;

/** Prints an audit's report, and writes its counterexamples. */
final class AuditPrinter {
  private final Output output;
  private final Path folder;
  private final GraphClass graphs;
  private final WitnessProofs proofs;

  /** Fails now, before the audit, if the folder cannot be made. */
  AuditPrinter(Output output, Path folder, GraphClass graphs, WitnessProofs proofs) {
    this.graphs = graphs;
    this.proofs = proofs;
    this.output = output;
    this.folder = folder;
    AtomicFile.makeFolder(folder);
  }

  void print(Audit.Report report) {
    Map<Verdict, Path> files = new LinkedHashMap<>();
    Map<Verdict, JsonObject> witnesses = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    for (Verdict verdict : report.violations()) {
      Trial found = Objects.requireNonNull(verdict.counterexample());
      Witness witness = Witness.of(found);
      List<Path> written = List.of();
      String where;
      try {
        written = write(verdict, found, witness);
        Path file = written.get(0);
        files.put(verdict, file);
        written = proofs.addTo(written, witness, output);
        where = "See " + file + ", at budget " + found.instance().problem().budget() + ".";
      } catch (InputException e) {
        where = "The counterexample is not saved: " + e.getMessage();
      }
      notes.add(
          "Violation: "
              + verdict.algorithm()
              + ", "
              + verdict.problem()
              + ", "
              + verdict.claim()
              + ": "
              + found.defect()
              + " "
              + where);
      VerdictWords.claim(verdict).ifPresent(line -> notes.add("  " + line));
      VerdictWords.mean(verdict).ifPresent(line -> notes.add("  " + line));
      witness.explanation().forEach(line -> notes.add("  " + line));
      Findings.unrepeated(found).ifPresent(notes::add);
      witnesses.put(
          verdict, WitnessJson.of(witness, verdict.epsilon(), found.instance().seed(), written));
    }
    if (output.json) {
      JsonObject json = new JsonObject();
      json.addProperty("violations", report.violations().size());
      json.add("claims", json(report.claims(), files, witnesses));
      json.add("crossChecks", json(report.crossChecks(), files, witnesses));
      output.print(json);
    } else {
      tables(report);
    }
    output.out().flush();
    notes.forEach(output::note);
    VerdictWords.doubts(report).forEach(output::note);
  }

  private List<Path> write(Verdict verdict, Trial found, Witness witness) {
    Problem problem = found.instance().problem();
    String stem =
        "counterexample-" + verdict.algorithm().replaceFirst("(?s):.*", "") + "-" + problem.kind();
    Path file = folder.resolve(stem + ".csv");
    for (int copy = 2;
        Witness.files(file).stream().anyMatch(Files::exists)
            || Files.exists(Witness.proofFile(file));
        copy++) {
      file = folder.resolve(stem + "-" + copy + ".csv");
    }
    List<String> header =
        new ArrayList<>(
            List.of(
                "Found by deltaplan audit.",
                "algorithm: " + verdict.algorithm(),
                "claim: " + verdict.claim(),
                Findings.classLine(graphs),
                "problem: " + problem.kind(),
                "budget: " + problem.budget(),
                "seed: " + found.instance().seed()));
    if (verdict.epsilon() != null) {
      header.add("epsilon: " + verdict.epsilon());
    }
    header.add("violation: " + found.defect());
    Findings.unrepeated(found).ifPresent(header::add);
    return witness.write(file, header.stream().map(TextTable::printable).toArray(String[]::new));
  }

  private void tables(Audit.Report report) {
    TextTable claims =
        new TextTable(
            "<algorithm",
            "<problem",
            "<claim",
            "<epsilon",
            "instances",
            "searched",
            "skipped",
            "without plan",
            "worst ratio found",
            "<verdict");
    for (Verdict row : report.claims()) {
      claims.row(
          row.algorithm(),
          row.problem(),
          row.claim(),
          row.epsilon(),
          row.instances(),
          row.searched(),
          row.skipped(),
          row.withoutPlan(),
          row.worstRatio() == null
              ? null
              : Numbers.ratio(Numbers.roundedDown(row.worstRatio()), false),
          VerdictWords.outcome(row));
    }
    claims.print(output.out());
    List<String> covered = VerdictWords.coverage(report);
    if (!covered.isEmpty()) {
      output.out().println();
      Findings.explain(covered, output.out());
    }
    if (!report.crossChecks().isEmpty()) {
      TextTable cross =
          new TextTable("<algorithm", "<beyond brute force", "instances", "skipped", "<verdict");
      report
          .crossChecks()
          .forEach(
              row ->
                  cross.row(
                      row.algorithm(),
                      row.claim(),
                      row.instances(),
                      row.skipped(),
                      VerdictWords.outcome(row)));
      output.out().println();
      cross.print(output.out());
    }
  }

  private static JsonArray json(
      List<Verdict> verdicts, Map<Verdict, Path> files, Map<Verdict, JsonObject> witnesses) {
    JsonArray rows = new JsonArray();
    for (Verdict verdict : verdicts) {
      JsonObject row = VerdictJson.of(verdict);
      row.addProperty("counterexample", Objects.toString(files.get(verdict), null));
      row.add("witness", witnesses.get(verdict));
      rows.add(row);
    }
    return rows;
  }
}
