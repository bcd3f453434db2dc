package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.SolverFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "algorithms",
    description = "Lists the algorithms, with their problems and guarantees.",
    footer = {"%nExample:", "  deltaplan algorithms --json"})
public final class AlgorithmsCommand implements Callable<Integer> {
  @Mixin private PluginOption plugins;
  @Mixin private Output output;

  @Override
  public Integer call() {
    TextTable table = new TextTable("<algorithm", "<problems", "<guarantee", "<method");
    JsonArray list = new JsonArray();
    for (Solver solver : plugins.catalogue().withVariants()) {
      JsonArray problems = new JsonArray();
      JsonObject guarantees = new JsonObject();
      for (Problem.Kind kind : solver.problems()) {
        problems.add(kind.toString());
        guarantees.addProperty(kind.toString(), solver.guarantee(kind).toString());
      }
      JsonObject entry = new JsonObject();
      entry.addProperty("name", solver.name());
      entry.add("problems", problems);
      entry.add("guarantees", guarantees);
      entry.addProperty("summary", solver.summary());
      list.add(entry);
      addRow(table, solver);
    }
    JsonObject json = new JsonObject();
    json.add("algorithms", list);
    if (output.json) {
      output.print(json);
    } else {

      for (SolverFactory factory : plugins.catalogue().factories()) {
        table.row(factory.usage(), "msr mmr bsr bmr", "none", factory.summary());
      }
      table.print(output.out());
    }
    return ExitCodes.DONE;
  }

  private static void addRow(TextTable table, Solver solver) {
    table.row(
        solver.name(),
        solver.problems().stream().map(Object::toString).collect(Collectors.joining(" ")),
        solver.problems().stream()
            .map(kind -> solver.guarantee(kind).toString())
            .distinct()
            .collect(Collectors.joining(", ")),
        solver.summary());
  }
}
