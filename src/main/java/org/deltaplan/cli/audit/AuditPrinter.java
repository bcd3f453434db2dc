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
import java.util.Optional;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.adversary.Completeness;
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
  private final long seed;
  private final WitnessProofs proofs;

  /** Fails now, before the audit, if the folder cannot be made. */
  AuditPrinter(Output output, Path folder, long seed, WitnessProofs proofs) {
    this.proofs = proofs;
    this.output = output;
    this.folder = folder;
    this.seed = seed;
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
      witness.explanation().forEach(line -> notes.add("  " + line));
      witnesses.put(verdict, WitnessJson.of(witness, verdict.epsilon(), seed, written));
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
    doubt(report).ifPresent(output::note);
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
                "problem: " + problem.kind(),
                "budget: " + problem.budget(),
                "seed: " + seed));
    if (verdict.epsilon() != null) {
      header.add("epsilon: " + verdict.epsilon());
    }
    header.add("violation: " + found.defect());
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
            "worst ratio",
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
          row.worstRatio() == null ? null : Numbers.ratio(row.worstRatio()),
          words(row));
    }
    claims.print(output.out());
    if (!report.crossChecks().isEmpty()) {
      TextTable cross =
          new TextTable("<algorithm", "<beyond brute force", "instances", "skipped", "<verdict");
      report
          .crossChecks()
          .forEach(
              row ->
                  cross.row(
                      row.algorithm(), row.claim(), row.instances(), row.skipped(), words(row)));
      output.out().println();
      cross.print(output.out());
    }
  }

  private static String words(Verdict verdict) {
    return verdict.outcome() == Verdict.Outcome.PASSED && !verdict.conclusive()
        ? "inconclusive"
        : verdict.outcome().toString();
  }

  /** Says why some claims are inconclusive, if any are. */
  private static Optional<String> doubt(Audit.Report report) {
    List<Verdict> open = report.claims().stream().filter(claim -> !claim.conclusive()).toList();
    String count = open.size() + " of " + report.claims().size() + " claims";
    if (report.interrupted()) {
      return Optional.of(
          "Inconclusive: the audit was interrupted before it had finished its tests.");
    }
    return open.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Inconclusive: "
                + count
                + " had plans for fewer than "
                + Numbers.grouped(Completeness.ENOUGH)
                + " instances, which is too few to mean much. Give a larger --time-limit or --instances, and run a program under serve:.");
  }

  private static JsonArray json(
      List<Verdict> verdicts, Map<Verdict, Path> files, Map<Verdict, JsonObject> witnesses) {
    JsonArray rows = new JsonArray();
    for (Verdict verdict : verdicts) {
      Trial found = verdict.counterexample();
      JsonObject row = new JsonObject();
      row.addProperty("algorithm", verdict.algorithm());
      row.addProperty("problem", Objects.toString(verdict.problem(), null));
      row.addProperty("claim", verdict.claim());
      row.addProperty("epsilon", verdict.epsilon());
      row.addProperty("instances", verdict.instances());
      row.addProperty("searched", verdict.searched());
      row.addProperty("skipped", verdict.skipped());
      row.addProperty("withoutPlan", verdict.withoutPlan());
      row.addProperty("worstRatio", verdict.worstRatio());
      row.addProperty("verdict", verdict.outcome().toString());
      row.addProperty("conclusive", verdict.conclusive());
      row.addProperty("violation", found == null ? null : found.defect());
      row.addProperty("budget", found == null ? null : found.instance().problem().budget());
      row.addProperty("counterexample", Objects.toString(files.get(verdict), null));
      row.add("witness", witnesses.get(verdict));
      rows.add(row);
    }
    return rows;
  }
}
