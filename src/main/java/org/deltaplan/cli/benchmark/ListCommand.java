package org.deltaplan.cli.benchmark;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.instance.library.LibraryGraph;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "list",
    description = "Lists the graphs, and each case with its best known plan and bound.",
    footer = {"%nExample:", "  deltaplan benchmark list --set open"})
final class ListCommand implements Callable<Integer> {
  @Option(
      names = "--set",
      split = ",",
      paramLabel = "NAME",
      description = "quick, real, open or all (default); or a kind of graph, a graph or a case.")
  private List<String> sets = List.of("all");

  @Mixin private LibraryOption tables;
  @Mixin private Output output;

  @Override
  public Integer call() {
    List<LibraryCase> cases = tables.library().select(sets);
    List<LibraryGraph> graphs = cases.stream().map(LibraryCase::graph).distinct().toList();
    if (output.json) {
      JsonArray graphRows = new JsonArray();
      graphs.forEach(graph -> graphRows.add(toJson(graph)));
      JsonArray caseRows = new JsonArray();
      cases.forEach(one -> caseRows.add(toJson(one)));
      JsonObject json = new JsonObject();
      json.add("graphs", graphRows);
      json.add("cases", caseRows);
      output.print(json);
    } else {
      printGraphs(graphs);
      output.out().println();
      printCases(cases);
    }
    return ExitCodes.DONE;
  }

  private void printGraphs(List<LibraryGraph> graphs) {
    TextTable table = new TextTable("<graph", "<kind", "versions", "deltas", "<from");
    for (LibraryGraph graph : graphs) {
      table.row(
          graph.name(),
          graph.kind(),
          graph.versions(),
          graph.deltas(),
          graph.real() ? graph.repository() : graph.recipe());
    }
    table.print(output.out());
  }

  private void printCases(List<LibraryCase> cases) {
    TextTable table =
        new TextTable("<case", "budget", "best plan", "bound", "gap", "<certified", "<sets");
    for (LibraryCase one : cases) {
      table.row(
          one.name(),
          one.problem().budget(),
          one.bestValue(),
          one.bound().value(),
          gap(one),
          one.certified() ? "yes" : "no",
          String.join(" ", one.sets()));
    }
    table.print(output.out());
  }

  private static @Nullable String gap(LibraryCase one) {
    Long best = one.bestValue();
    long bound = one.bound().value();
    if (!one.open()) {
      return "0";
    }
    return best == null || bound == 0 ? null : Numbers.percentUp((double) (best - bound) / bound);
  }

  static JsonObject toJson(LibraryGraph graph) {
    JsonObject json = new JsonObject();
    json.addProperty("name", graph.name());
    json.addProperty("kind", graph.kind());
    json.addProperty("versions", graph.versions());
    json.addProperty("deltas", graph.deltas());
    json.addProperty("fingerprint", graph.fingerprint());
    json.addProperty("recipe", graph.recipe());
    json.addProperty("repository", graph.real() ? graph.repository() : null);
    json.addProperty("commit", graph.real() ? graph.commit() : null);
    return json;
  }

  static JsonObject toJson(LibraryCase one) {
    LibraryCase.Known best = one.best();
    JsonArray sets = new JsonArray();
    one.sets().forEach(sets::add);
    JsonObject json = new JsonObject();
    json.addProperty("name", one.name());
    json.add("sets", sets);
    json.addProperty("graph", one.graph().name());
    json.addProperty("problem", one.problem().kind().toString());
    json.addProperty("budget", one.problem().budget());
    json.addProperty("best", one.bestValue());
    json.addProperty("bound", one.bound().value());
    json.addProperty("certified", one.certified());
    json.addProperty("certifiedBound", one.certifiedBound().value());
    json.addProperty("bestBy", best == null ? "" : best.by());
    json.addProperty("boundBy", one.bound().by());
    json.addProperty("certifiedBy", one.certifiedBound().by());
    return json;
  }
}
