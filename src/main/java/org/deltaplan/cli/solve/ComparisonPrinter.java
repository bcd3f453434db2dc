package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.Plans;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.report.MeasureNames;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/**
 * Prints what {@code compare} found.
 *
 * @param labels one for each result of a comparison
 * @param budgets as they were given, one for each comparison
 * @param certifications one for each comparison
 */
record ComparisonPrinter(
    Problem.Kind kind,
    List<String> labels,
    List<String> budgets,
    List<Comparison> comparisons,
    List<Certification> certifications) {

  void print(Output output) {
    if (output.json) {
      output.print(json());
    } else {
      table().print(output.out());
      MeasureNames.startUpNote(comparisons.stream().flatMap(one -> one.results().stream()))
          .ifPresent(output.out()::println);
      if (!certifications.stream().allMatch(Certification.NONE::equals)) {
        output.out().println();
        proofs().print(output.out());
      }
    }
    output.out().flush();
  }

  private JsonObject json() {
    JsonArray results = new JsonArray();
    for (int b = 0; b < comparisons.size(); b++) {
      for (int a = 0; a < labels.size(); a++) {
        Result result = comparisons.get(b).results().get(a);
        JsonObject row = Plans.summary(result);
        MeasureNames.addRatio(row, comparisons.get(b), result);
        row.addProperty("label", labels.get(a));
        row.addProperty("budgetAs", budgets.get(b));
        certifications.get(b).addTo(row, comparisons.get(b));
        results.add(row);
      }
    }
    JsonObject json = new JsonObject();
    json.add("results", results);
    return json;
  }

  private TextTable table() {
    TextTable table =
        new TextTable(
            "budget",
            "<algorithm",
            "<status",
            "storage",
            MeasureNames.retrieval(kind),
            "ratio to optimum",
            "time");
    for (int b = 0; b < comparisons.size(); b++) {
      Comparison comparison = comparisons.get(b);
      for (int a = 0; a < labels.size(); a++) {
        Result result = comparison.results().get(a);
        Costs costs = result.costs();
        table.row(
            budget(b),
            labels.get(a),
            result.status() + (result.fault() == null ? "" : " (" + result.fault() + ")"),
            costs == null ? null : costs.storage(),
            costs == null ? null : kind.retrieval(costs),
            ratio(comparison, result),
            TextTable.seconds(result.seconds()));
      }
    }
    return table;
  }

  private TextTable proofs() {
    TextTable table = new TextTable("budget", "optimum", "<proof");
    for (int b = 0; b < comparisons.size(); b++) {
      Certification one = certifications.get(b);
      table.row(
          budget(b),
          MeasureNames.optimum(comparisons.get(b)),
          one.mark(comparisons.get(b))
              + (one.certified() ? " by " + one.proof() : ": " + one.whyNot()));
    }
    return table;
  }

  private String budget(int b) {
    String number = Numbers.grouped(comparisons.get(b).problem().budget());
    return budgets.get(b).matches("\\d+") ? number : budgets.get(b) + " = " + number;
  }

  private static @Nullable String ratio(Comparison comparison, Result result) {
    Double ratio = comparison.ratio(result);
    if (ratio == null) {
      return comparison.proven() && result.hasPlan() ? "infinite" : null;
    }
    return MeasureNames.ratio(ratio, comparison.proven(), 4);
  }
}
