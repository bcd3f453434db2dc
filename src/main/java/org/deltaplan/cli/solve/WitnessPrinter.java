package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.check.CheckedWitness;
import org.deltaplan.lab.check.WitnessCheck.Verdict;
import org.deltaplan.lab.check.WitnessFolder;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/** Prints what {@code verify} found of some witnesses. */
record WitnessPrinter(WitnessFolder.Findings findings) {
  void print(Output output) {
    if (output.json) {
      JsonArray rows = new JsonArray();
      findings.verdicts().forEach(verdict -> rows.add(json(verdict)));
      JsonObject json = new JsonObject();
      json.addProperty("valid", findings.valid());
      json.add("witnesses", rows);
      json.add("failures", Json.strings(findings.failures()));
      json.add("unchecked", Json.strings(findings.unchecked()));
      output.print(json);
    } else {
      table().print(output.out());
      output.out().flush();
    }
    output.noteUnchecked(findings.unchecked());
    findings.failures().forEach(failure -> output.note("Not confirmed: " + failure));
  }

  private static JsonObject json(Verdict verdict) {
    Problem problem = verdict.problem();
    JsonObject row = new JsonObject();
    row.addProperty("problem", problem == null ? null : problem.kind().toString());
    row.addProperty("budget", problem == null ? null : problem.budget());
    row.addProperty("valid", verdict.failure() == null);
    row.addProperty("witness", verdict.file().toString());
    CheckedWitness shown = verdict.shown();
    if (shown != null) {
      Double ratio = shown.ratio();
      boolean unbounded = ratio != null && ratio.isInfinite();
      long bound = shown.reference().certified();
      row.addProperty("algorithm", shown.own().result().algorithm());
      row.addProperty("objective", shown.objective());
      row.addProperty("relaxed", shown.own().result().status() == Status.RELAXED);
      row.addProperty("reference", shown.best());
      row.addProperty("ratio", unbounded ? null : ratio);
      row.addProperty("atLeast", ratio != null && shown.status() != Status.OPTIMAL);
      row.addProperty("unbounded", unbounded);
      row.addProperty("lowerBound", bound == ProofChecker.INFEASIBLE ? null : bound);
      row.addProperty("status", shown.status().toString());
    }
    Gap gap = verdict.gap();
    if (gap != null) {
      row.addProperty("gapOf", gap.of());
      row.addProperty("optimum", gap.optimum());
      row.addProperty("value", Fractions.decimal(gap.bound()));
      row.addProperty("ratio", gap.isUnbounded() ? null : gap.ratio());
      row.addProperty("fraction", gap.isUnbounded() ? null : gap.text());
      row.addProperty("unbounded", gap.isUnbounded());
    }
    row.addProperty("message", verdict.failure());
    return row;
  }

  private TextTable table() {
    TextTable table =
        new TextTable(
            "<witness",
            "<problem",
            "budget",
            "<algorithm",
            "objective",
            "reference",
            "ratio",
            "<the reference is");
    for (Verdict verdict : findings.verdicts()) {
      Problem problem = verdict.problem();
      Gap gap = verdict.gap();
      if (gap != null && problem != null) {
        table.row(
            verdict.file().getFileName(),
            problem.kind(),
            problem.budget(),
            "the optimum",
            gap.optimum(),
            Fractions.text(gap.bound()),
            Numbers.ratio(Numbers.roundedDown(gap.ratio()), false),
            "the bound of " + gap.of());
        continue;
      }
      CheckedWitness shown = verdict.shown();
      table.row(
          verdict.file().getFileName(),
          problem == null ? null : problem.kind(),
          problem == null ? null : problem.budget(),
          shown == null ? null : algorithm(shown.own().result()),
          shown == null ? null : shown.objective(),
          shown == null ? null : shown.best(),
          shown == null ? null : ratio(shown),
          shown == null
              ? "not confirmed"
              : shown.status() + (verdict.failure() == null ? "" : " (not confirmed)"));
    }
    return table;
  }

  private static String algorithm(Result own) {
    return own.algorithm() + (own.status() == Status.RELAXED ? " (over the budget)" : "");
  }

  private static @Nullable String ratio(CheckedWitness shown) {
    Double ratio = shown.ratio();
    return ratio == null ? null : Numbers.ratio(ratio, shown.status() != Status.OPTIMAL);
  }
}
