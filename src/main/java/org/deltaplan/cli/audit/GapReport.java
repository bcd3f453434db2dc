package org.deltaplan.cli.audit;

import java.util.stream.Stream;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;

/** How {@code adversary --gap-of} tells its find. */
record GapReport(Gap gap, Trial worst) {
  /** The comments above the graph, from which it can be checked. */
  String[] header(GraphClass graphs, String origin) {
    Problem problem = worst.instance().problem();
    Stream<String> lines =
        Stream.of(
            "problem: " + problem.kind(),
            "budget: " + problem.budget(),
            "optimum: " + gap.optimum(),
            "bound: " + Fractions.text(gap.bound()),
            "gap: " + gap.text(),
            Findings.classLine(graphs),
            "seed: " + worst.instance().seed());
    return Stream.concat(
            Stream.of(origin),
            Stream.concat(lines, Findings.unrepeated(worst).stream()).map(TextTable::printable))
        .toArray(String[]::new);
  }

  Facts facts() {
    return new Facts()
        .add("gapOf", "gap of", gap.of())
        .addToJson("defect", null)
        .add("problem", "problem", worst.instance().problem().kind())
        .add("budget", "budget", worst.instance().problem().budget())
        .add("optimum", "optimum", gap.optimum())
        .add(
            "value",
            Fractions.decimal(gap.bound()),
            "bound",
            Fractions.decimal(gap.bound()).toPlainString())
        .add(
            "ratio",
            Ratios.json(gap.ratio()),
            "gap",
            Numbers.ratio(Numbers.roundedDown(gap.ratio()), false))
        .addToJson("fraction", gap.isUnbounded() ? null : gap.text())
        .addToJson("atLeast", false)
        .addToJson("unbounded", gap.isUnbounded());
  }
}
