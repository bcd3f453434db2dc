package org.deltaplan.cli.benchmark;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.experiment.RunOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.library.Library;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.benchmark.TableUpdate;
import org.deltaplan.lab.experiment.ResultsCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "record",
    description = "Improves the library's table from results, after checking them again.",
    footer = {"%nExample:", "  deltaplan benchmark record results --library instances/library"})
final class RecordCommand implements Callable<Integer> {
  @Reads
  @Parameters(
      arity = "1..*",
      paramLabel = "RESULTS",
      description = "Folders of 'benchmark run' or 'experiment run'.")
  private List<Path> results = new ArrayList<>();

  @WritesInto
  @Option(
      names = "--library",
      required = true,
      paramLabel = "FOLDER",
      description = "The folder whose cases.csv is improved.")
  private Path folder;

  @Mixin private Output output;

  @Override
  public Integer call() {
    Library before = Library.readToImprove(folder);
    ResultsCheck check = new ResultsCheck();
    Library after = TableUpdate.of(before, results, check, output::warn);
    List<LibraryCase> improved = new ArrayList<>(after.cases());
    improved.removeAll(before.cases());
    after.writeCases(folder);
    if (output.json) {
      JsonArray rows = new JsonArray();
      improved.forEach(one -> rows.add(ListCommand.toJson(one)));
      JsonObject json = new JsonObject();
      json.add("improved", rows);
      json.add("unchecked", Json.strings(check.unchecked()));
      output.print(json);
    } else if (!improved.isEmpty()) {
      TextTable table = new TextTable("<case", "best plan", "was", "bound", "was", "<certified");
      for (LibraryCase now : improved) {
        LibraryCase old = before.findCase(now.name()).orElseThrow();
        table.row(
            now.name(),
            now.bestValue(),
            old.bestValue(),
            now.bound().value(),
            old.bound().value(),
            now.certified() ? "yes" : "no");
      }
      table.print(output.out());
    }
    RunOptions.noteLimits(check, output);
    output.note("Improved " + improved.size() + " of " + after.cases().size() + " cases.");
    return ExitCodes.DONE;
  }
}
