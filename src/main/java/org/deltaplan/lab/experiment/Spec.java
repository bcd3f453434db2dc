package org.deltaplan.lab.experiment;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/** A spec file, checked as far as that can be done without reading its graphs. */
record Spec(String title, List<Part> parts) {
  private static final List<String> PART_KEYS =
      Stream.concat(
              Stream.of("title", "instances", "problems", "budgets", "algorithms", "repetitions"),
              RunSettings.KEYS.stream())
          .toList();

  /** Every algorithm of every task, on every instance. */
  record Part(String title, YamlValue instances, List<Task> tasks, int repetitions) {}

  /** One problem, with its budgets and the algorithms that solve it. */
  record Task(Problem.Kind kind, YamlValue budgets, List<Algorithm> algorithms) {}

  /** An algorithm with its settings, and the label that tells it from the others. */
  record Algorithm(String label, Solver solver, RunSettings settings, @Nullable String plugin) {
    Algorithm(String label, Solver solver, RunSettings settings, Catalogue catalogue) {
      this(label, solver, settings, catalogue.jarOf(solver).map(Path::toString).orElse(null));
    }
  }

  static Spec read(Path path, Catalogue given) {
    YamlValue root = YamlValue.read(path);
    Map<String, YamlValue> top =
        new HashMap<>(root.map(plus(PART_KEYS, "parts", "format", "plugins")));
    YamlValue format = top.get("format");
    if (format != null && !format.text().equals("1")) {
      throw format.wrong(
          "the spec has format " + format.text() + ", and this deltaplan reads format 1.");
    }
    Catalogue catalogue = withPlugins(given, top.get("plugins"), path);
    YamlValue title = top.remove("title");
    YamlValue listed = top.get("parts");
    List<Part> parts = new ArrayList<>();
    for (YamlValue entry : listed == null ? List.of(root) : listed.items()) {
      Map<String, YamlValue> keys = new HashMap<>(top);
      if (listed != null) {
        keys.putAll(entry.map(PART_KEYS));
      }
      parts.add(part(entry, keys, catalogue));
    }
    return new Spec(title == null ? String.valueOf(path.getFileName()) : title.text(), parts);
  }

  /** Jars are named from the spec's folder. */
  private static Catalogue withPlugins(Catalogue given, @Nullable YamlValue jars, Path spec) {
    Catalogue catalogue = given;
    for (YamlValue jar : jars == null ? List.<YamlValue>of() : jars.items()) {
      Catalogue before = catalogue;
      try {
        Path file = spec.resolveSibling(jar.text());
        catalogue = jar.placed(() -> before.withPlugin(file));
      } catch (InvalidPathException e) {
        throw jar.wrong("this is not a file name: " + e.getReason() + ".");
      }
    }
    return catalogue;
  }

  private static Part part(YamlValue place, Map<String, YamlValue> keys, Catalogue catalogue) {
    YamlValue instances = place.required(keys, "instances");
    YamlValue problems = place.required(keys, "problems");
    List<Problem.Kind> kinds = problems.items().stream().map(Spec::kind).distinct().toList();
    RunSettings settings = RunSettings.DEFAULT.with(keys);
    YamlValue named = keys.get("algorithms");
    List<Algorithm> listed =
        named == null ? List.of() : algorithms(named, kinds, settings, catalogue);
    List<Task> tasks = new ArrayList<>();
    for (Problem.Kind kind : kinds) {
      List<Algorithm> algorithms =
          named == null
              ? Comparison.usualSolvers(kind, catalogue).stream()
                  .map(solver -> new Algorithm(solver.name(), solver, settings, catalogue))
                  .toList()
              : listed.stream()
                  .filter(algorithm -> algorithm.solver.problems().contains(kind))
                  .toList();
      if (algorithms.isEmpty()) {
        throw problems.wrong("none of the algorithms solves " + kind + ".");
      }
      tasks.add(new Task(kind, budgets(place.required(keys, "budgets"), kind), algorithms));
    }
    YamlValue title = keys.get("title");
    YamlValue repetitions = keys.get("repetitions");
    return new Part(
        title == null ? "" : title.text(),
        instances,
        tasks,
        repetitions == null ? 1 : (int) repetitions.whole(1, YamlValue.MOST_NUMBERS));
  }

  private static Problem.Kind kind(YamlValue entry) {
    return entry.placed(() -> Problem.Kind.named(entry.text()));
  }

  /** Budgets are one list for every problem, or a list under each problem's name. */
  private static YamlValue budgets(YamlValue entry, Problem.Kind kind) {
    if (!entry.isMap() || entry.map().containsKey("from") || entry.map().containsKey("to")) {
      return entry;
    }
    return entry.required(
        entry.map(Arrays.stream(Problem.Kind.values()).map(Object::toString).toList()),
        kind.toString());
  }

  private static List<Algorithm> algorithms(
      YamlValue named, List<Problem.Kind> kinds, RunSettings settings, Catalogue catalogue) {
    Map<String, Algorithm> byLabel = new LinkedHashMap<>();
    for (YamlValue item : named.items()) {
      Map<String, YamlValue> keys =
          item.isMap() ? item.map(plus(RunSettings.KEYS, "name", "label")) : Map.of("name", item);
      YamlValue name = item.required(keys, "name");
      Solver solver = name.placed(() -> catalogue.named(name.text()));
      if (kinds.stream().noneMatch(solver.problems()::contains)) {
        throw name.wrong(solver.name() + " solves none of the problems " + kinds + ".");
      }
      YamlValue given = keys.get("label");
      String label = given == null ? solver.name() : given.text();
      if (byLabel.put(label, new Algorithm(label, solver, settings.with(keys), catalogue))
          != null) {
        throw item.wrong(label + " is listed twice. Tell them apart with 'label'.");
      }
    }
    return List.copyOf(byLabel.values());
  }

  private static List<String> plus(List<String> keys, String... more) {
    return Stream.concat(Stream.of(more), keys.stream()).toList();
  }
}
