package org.deltaplan.cli.benchmark;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.cli.option.LabelOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code benchmark run} that become an experiment's spec, which checks them. */
final class SpecOptions {
  @Option(
      names = "--set",
      split = ",",
      paramLabel = "NAME",
      description = "quick (default), real, open or all; or a kind of graph, a graph or a case.")
  private List<String> sets = List.of("quick");

  @Option(
      names = {"--problem", "--problems"},
      split = ",",
      paramLabel = "P",
      description = "Only the cases of these problems.")
  private List<String> problems = new ArrayList<>();

  @Option(
      names = {"--algorithms", "--algorithm"},
      required = true,
      paramLabel = "A,...",
      description = "Each runs on the cases whose problem it solves. Programs and plug-ins too.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--time-limit",
      split = ",",
      paramLabel = "TIME",
      description = "For each run (default 60). Here and below, a list gives a run for each value.")
  private List<String> timeLimits = new ArrayList<>();

  @Option(
      names = "--memory-limit",
      split = ",",
      paramLabel = "SIZE",
      description = "Default: 4GiB.")
  private List<String> memoryLimits = new ArrayList<>();

  @Option(names = "--threads", split = ",", paramLabel = "N", description = "Default: 1.")
  private List<String> threads = new ArrayList<>();

  @Option(names = "--seed", split = ",", paramLabel = "S", description = "Default: 1.")
  private List<String> seeds = new ArrayList<>();

  @Option(names = "--epsilon", split = ",", paramLabel = "E", description = "As for solve.")
  private List<String> epsilons = new ArrayList<>();

  @Option(names = "--overspend", split = ",", paramLabel = "B", description = "As for solve.")
  private List<String> overspends = new ArrayList<>();

  @Option(names = "--gap", split = ",", paramLabel = "G", description = "As for solve.")
  private List<String> gaps = new ArrayList<>();

  @Option(names = "--backend", split = ",", paramLabel = "NAME", description = "As for solve.")
  private List<String> backends = new ArrayList<>();

  @Option(names = "--repetitions", paramLabel = "N", description = "Each with the next seed.")
  private @Nullable String repetitions;

  @Option(names = "--proofs", description = "Keep a proof of each run's bound.")
  private boolean proofs;

  @Mixin private LabelOption labels;
  @Mixin private PluginOption plugins;
  @Mixin private LibraryOption.WithCache tables;

  /** The spec as JSON. Its paths are absolute, and its programs start in the current folder. */
  String text() {
    JsonObject spec = new JsonObject();
    spec.addProperty("title", "The benchmark library: " + String.join(", ", sets));
    add(spec, "cases", sets);
    add(spec, "problems", problems);
    spec.add("algorithms", algorithms());
    add(spec, "time-limit", timeLimits);
    add(spec, "memory-limit", memoryLimits);
    add(spec, "threads", threads);
    add(spec, "seed", seeds);
    add(spec, "epsilon", epsilons);
    add(spec, "overspend", overspends);
    add(spec, "gap", gaps);
    add(spec, "backend", backends);
    spec.addProperty("repetitions", repetitions);
    spec.addProperty("proofs", proofs);
    add(spec, "plugins", plugins.jars().stream().map(SpecOptions::absolute).toList());
    spec.addProperty("library", tables.folder == null ? null : absolute(tables.folder));
    spec.addProperty("cache", tables.cache == null ? null : absolute(tables.cache));
    spec.addProperty("working-folder", absolute(Path.of("")));
    // This leaves out the keys whose value is null.
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n";
  }

  private JsonArray algorithms() {
    List<Solver> solvers = AlgorithmList.parse(algorithms, plugins.catalogue());
    List<String> shown = labels.of(solvers);
    JsonArray entries = new JsonArray();
    for (int i = 0; i < solvers.size(); i++) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", solvers.get(i).name());
      entry.addProperty("label", shown.get(i));
      entries.add(entry);
    }
    return entries;
  }

  private static void add(JsonObject spec, String key, List<String> values) {
    JsonArray list = new JsonArray();
    values.forEach(list::add);
    spec.add(key, values.isEmpty() ? null : list);
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().toString();
  }
}
