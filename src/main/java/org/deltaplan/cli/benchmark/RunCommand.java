package org.deltaplan.cli.benchmark;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.experiment.RunOptions;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.benchmark.Standing;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.report.Csv;
import org.deltaplan.lab.report.MeasureNames;
import org.deltaplan.lab.report.Report;
import org.deltaplan.lab.report.ReportFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Runs algorithms on the library's cases, and scores them against its values.",
    footer = {
      "%nExample:",
      "  deltaplan benchmark run --set quick --algorithms lmg,'serve:python3 mine.py' --dir results"
    })
final class RunCommand implements Callable<Integer> {
  @WritesInto
  @Option(
      names = "--dir",
      required = true,
      paramLabel = "RESULTS",
      description = "The folder of results. The same command goes on from what it holds.")
  private Path results;

  @Mixin private SpecOptions options;
  @Mixin private RunOptions running;
  @Mixin private Output output;

  @Override
  public Integer call() {
    running.check();
    String spec = options.text();
    Path specFile = results.resolve("benchmark-spec.json");
    Experiment experiment = Experiment.of(spec, specFile, results, output::warn, output::note);
    AtomicFile.makeFolder(results);
    ReportFiles names = new ReportFiles(results.resolve("report.html"));
    names.requireWritable();
    Path table = names.table("scores");
    List.of(table, specFile).forEach(AtomicFile::requireWritable);
    AtomicFile.write(specFile, out -> out.write(spec));
    running.run(experiment, output);

    ResultsCheck check = new ResultsCheck();
    Report report = Report.of(experiment, check);
    RunCounts counts = report.counts();
    List<Standing> standings = Standing.of(experiment.studies(), counts);
    JsonArray scores = new JsonArray();
    standings.forEach(standing -> scores.add(standing.toJson()));
    JsonArray files = new JsonArray();
    if (!counts.ended().isEmpty()) {
      report.write(names.page()).forEach(file -> files.add(file.toString()));
      AtomicFile.write(table, out -> out.write(Csv.of(scores)));
      files.add(table.toString());
      output.note("The report is " + files.get(0).getAsString() + ".");
    }
    if (output.json) {
      JsonObject json = report.toJson();
      json.add("scores", scores);
      json.add("files", files);
      output.print(json);
    } else {
      print(standings);
      RunOptions.printFailures(counts, output);
      output.out().flush();
    }
    counts.staleness("benchmark run").ifPresent(output::note);
    RunOptions.noteFindings(report, check, results, output);
    return running.exitCode(counts, !report.conflicts().isEmpty(), output);
  }

  private void print(List<Standing> standings) {
    TextTable table =
        new TextTable(
            "<algorithm",
            "<graphs",
            "runs",
            "plans",
            "matched",
            "proven",
            "median",
            "worst",
            "<worst case",
            "median time");
    for (Standing one : standings) {
      Double seconds = one.medianSeconds();
      table.row(
          one.kind().equals(Standing.ALL) ? one.label() + (one.stale() ? " (stale)" : "") : "",
          one.kind(),
          one.runs(),
          one.plans(),
          one.matched(),
          one.proven(),
          ratio(one.medianRatio()),
          ratio(one.worstRatio()),
          one.matched() == one.plans() ? null : one.worstCase(),
          seconds == null ? null : TextTable.seconds(seconds));
    }
    table.print(output.out());
    output.out().println();
    output
        .out()
        .println(
            "Median and worst are ratios to the library's best plan; 'matched' counts plans as good as that.");
  }

  private static @Nullable String ratio(@Nullable Double ratio) {
    if (ratio == null) {
      return null;
    }
    return Double.isFinite(ratio) ? MeasureNames.ratio(ratio, true, 4) : "infinite";
  }
}
