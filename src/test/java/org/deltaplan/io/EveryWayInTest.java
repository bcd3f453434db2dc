package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jgrapht.Graph;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same graphs come in by every way, and each must be the graph that was drawn. */
class EveryWayInTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @Test
  void aGraphIsTheSameWhicheverWayItComes() throws IOException, InterruptedException {
    String found = "import importlib.util as u; print(bool(u.find_spec('networkx')))";
    assumeTrue(Programs.run(folder, PYTHON, "-c", found).contains("True"), "needs networkx");
    Programs.run(
        folder,
        PYTHON,
        "-B",
        Path.of("src/test/resources/libraries/write_ways.py").toAbsolutePath().toString(),
        Path.of("python").toAbsolutePath().toString());
    for (int seed = 0; seed < 40; seed++) {
      VersionGraph drawn = drawn(Json.read(folder.resolve(seed + ".json")).getAsJsonObject());
      Map<String, VersionGraph> ways = new HashMap<>();
      for (String way :
          List.of(
              "table.csv",
              "file.graphml",
              "named-keys.graphml",
              "object.graphml",
              "read-object.graphml")) {
        ways.put(way, Graphs.read(folder.resolve(seed + "-" + way), Assertions::fail));
      }
      StringWriter exported = new StringWriter();
      GraphExport.of(drawn).writeGraphMl(exported);
      ways.put("export", Graphs.parse(exported.toString()));
      Graph<Version, Delta> held = JGraphT.toGraph(drawn);
      ways.put("JGraphT", JGraphT.fromGraph(held));
      ways.put(
          "JGraphT's attributes",
          JGraphT.fromAttributes(
              held,
              v ->
                  Map.of(
                      "name",
                      v.name(),
                      "size",
                      v.size(),
                      "read",
                      v.readCost(),
                      "weight",
                      (double) v.weight()),
              delta ->
                  Map.of("storage_cost", delta.storage(), "recreation", (float) delta.retrieval()),
              Assertions::fail));
      for (Map.Entry<String, VersionGraph> way : ways.entrySet()) {
        assertEquals(content(drawn), content(way.getValue()), seed + " " + way.getKey());
      }
    }
  }

  private static VersionGraph drawn(JsonObject json) {
    VersionGraph.Builder graph = VersionGraph.builder();
    Map<String, Integer> numbers = new HashMap<>();
    for (JsonElement each : json.getAsJsonArray("versions")) {
      JsonArray row = each.getAsJsonArray();
      String name = row.get(0).getAsString();
      numbers.put(
          name,
          graph.version(
              name, row.get(1).getAsLong(), row.get(2).getAsLong(), row.get(3).getAsLong()));
    }
    for (JsonElement each : json.getAsJsonArray("deltas")) {
      JsonArray row = each.getAsJsonArray();
      graph.delta(
          numbers.getOrDefault(row.get(0).getAsString(), -1),
          numbers.getOrDefault(row.get(1).getAsString(), -1),
          row.get(2).getAsLong(),
          row.get(3).getAsLong());
    }
    return graph.build();
  }

  /** All that decides a plan's costs. Only a table sorts versions whose names are numbers. */
  private static Set<String> content(VersionGraph graph) {
    return Stream.concat(
            graph.allVersions().stream().map(Version::toString),
            graph.allDeltas().stream()
                .map(
                    d ->
                        graph.name(d.from())
                            + " -> "
                            + graph.name(d.to())
                            + " "
                            + d.storage()
                            + " "
                            + d.retrieval()))
        .collect(Collectors.toSet());
  }
}
