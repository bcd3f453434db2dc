package org.deltaplan.lab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.deltaplan.instance.library.Library;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.lab.Comparison;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A spec file, checked as far as that can be done without reading its graphs.
 *
 * @param home the folder in which programs start
 * @param cache where the library's graphs are kept; null for the user's cache
 */
record Spec(
    String title,
    Path home,
    Library library,
    @Nullable Path cache,
    List<Part> parts,
    DeclaredProblems declared) {
  private static final List<String> PART_KEYS =
      plus(
          RunSettings.KEYS,
          "title",
          "instances",
          "cases",
          "problems",
          "budgets",
          "algorithms",
          "repetitions");

  /**
   * Every algorithm of every task, on every instance.
   *
   * @param source the value of {@code instances} or of {@code cases}
   * @param cases those that it takes from the library; empty if it has instances and budgets
   */
  record Part(
      String title, YamlValue source, List<LibraryCase> cases, List<Task> tasks, int repetitions) {}

  /**
   * One problem, with the algorithms that solve it. The library's cases bring their own budgets.
   */
  record Task(Problem.Kind kind, @Nullable YamlValue budgets, List<Algorithm> algorithms) {}

  /** An algorithm with its settings, and the label that tells it from the others. */
  record Algorithm(String label, Solver solver, RunSettings settings, @Nullable String plugin) {
    Algorithm(String label, Solver solver, RunSettings settings, Catalogue catalogue) {
      this(label, solver, settings, catalogue.jarOf(solver).map(Path::toString).orElse(null));
    }
  }

  /** Reads a spec that is, or will be, in the file at {@code path}. */
  static Spec read(YamlValue root, Path path, Catalogue given, DeclaredProblems declared) {
    Map<String, YamlValue> top =
        new HashMap<>(
            root.map(
                plus(
                    PART_KEYS,
                    "parts",
                    "format",
                    "plugins",
                    "library",
                    "cache",
                    "working-folder")));
    YamlValue format = top.get("format");
    if (format != null && !format.text().equals("1")) {
      throw format.wrong(
          "the spec has format " + format.text() + ", and this deltaplan reads format 1.");
    }
    Path folder = Objects.requireNonNullElse(path.getParent(), Path.of(""));
    Catalogue catalogue = withPlugins(given, top.get("plugins"), folder);
    YamlValue tables = top.get("library");
    Library library =
        tables == null
            ? Library.standard()
            : tables.placed(() -> Library.read(tables.path(folder)));
    YamlValue working = top.get("working-folder");
    Path home = (working == null ? folder : working.path(folder)).toAbsolutePath().normalize();
    BiPredicate<Algorithm, Problem.Kind> solves =
        (algorithm, kind) -> declared.of(algorithm.solver, algorithm.settings, home).contains(kind);
    YamlValue title = top.remove("title");
    YamlValue listed = top.get("parts");
    List<Part> parts = new ArrayList<>();
    for (YamlValue entry : listed == null ? List.of(root) : listed.items()) {
      parts.add(
          part(
              entry,
              inherited(top, listed == null ? Map.of() : entry.map(PART_KEYS)),
              catalogue,
              library,
              solves));
    }
    YamlValue cache = top.get("cache");
    return new Spec(
        title == null ? String.valueOf(path.getFileName()) : title.text(),
        home,
        library,
        cache == null ? null : cache.path(folder),
        parts,
        declared);
  }

  /** A part's own cases replace the instances and budgets of the top, and the other way round. */
  private static Map<String, YamlValue> inherited(
      Map<String, YamlValue> top, Map<String, YamlValue> own) {
    Map<String, YamlValue> keys = new HashMap<>(top);
    if (own.containsKey("cases")) {
      keys.keySet().removeAll(List.of("instances", "budgets"));
    } else if (own.containsKey("instances")) {
      keys.remove("cases");
    }
    keys.putAll(own);
    return keys;
  }

  private static Catalogue withPlugins(Catalogue given, @Nullable YamlValue jars, Path folder) {
    Catalogue catalogue = given;
    for (YamlValue jar : jars == null ? List.<YamlValue>of() : jars.items()) {
      Catalogue before = catalogue;
      catalogue = jar.placed(() -> before.withPlugin(jar.path(folder)));
    }
    return catalogue;
  }

  private static Part part(
      YamlValue place,
      Map<String, YamlValue> keys,
      Catalogue catalogue,
      Library library,
      BiPredicate<Algorithm, Problem.Kind> solves) {
    boolean own = !keys.containsKey("cases");
    YamlValue source = place.required(keys, own ? "instances" : "cases");
    List<LibraryCase> cases = own ? List.of() : cases(source, keys, library);
    List<Problem.Kind> kinds =
        own
            ? kinds(place.required(keys, "problems"))
            : cases.stream().map(one -> one.problem().kind()).distinct().sorted().toList();
    List<SettingChoice> choices = SettingChoice.all(keys);
    YamlValue named = keys.get("algorithms");
    List<Algorithm> listed =
        named == null ? List.of() : algorithms(named, kinds, keys, catalogue, solves);
    List<Task> tasks = new ArrayList<>();
    for (Problem.Kind kind : kinds) {
      List<Algorithm> algorithms =
          named == null
              ? Comparison.usualSolvers(kind, catalogue).stream()
                  .flatMap(solver -> each(choices, solver.name(), solver, catalogue).stream())
                  .toList()
              : listed.stream().filter(algorithm -> solves.test(algorithm, kind)).toList();
      if (!algorithms.isEmpty()) {
        tasks.add(
            new Task(
                kind, own ? budgets(place.required(keys, "budgets"), kind) : null, algorithms));
      } else if (own) {
        throw place.required(keys, "problems").wrong("none of the algorithms solves " + kind + ".");
      }
    }
    YamlValue title = keys.get("title");
    YamlValue repetitions = keys.get("repetitions");
    return new Part(
        title == null ? "" : title.text(),
        source,
        cases.stream()
            .filter(one -> tasks.stream().anyMatch(task -> task.kind == one.problem().kind()))
            .toList(),
        tasks,
        repetitions == null ? 1 : (int) repetitions.whole(1, YamlValue.MOST_NUMBERS));
  }

  /** The library's cases that the names select, less those of other problems than are listed. */
  private static List<LibraryCase> cases(
      YamlValue names, Map<String, YamlValue> keys, Library library) {
    for (String key : List.of("instances", "budgets")) {
      if (keys.containsKey(key)) {
        throw names.wrong(
            "cases come with their graphs and budgets, so '" + key + "' belongs in another part.");
      }
    }
    YamlValue problems = keys.get("problems");
    List<Problem.Kind> kinds = problems == null ? List.of(Problem.Kind.values()) : kinds(problems);
    Set<LibraryCase> chosen = new HashSet<>();
    for (YamlValue name : names.items()) {
      chosen.addAll(name.placed(() -> library.select(List.of(name.text()))));
    }
    List<LibraryCase> cases =
        library.cases().stream()
            .filter(one -> chosen.contains(one) && kinds.contains(one.problem().kind()))
            .toList();
    if (cases.isEmpty()) {
      throw names.wrong("the library has no such case of the problems " + kinds + ".");
    }
    return cases;
  }

  private static List<Problem.Kind> kinds(YamlValue problems) {
    return problems.items().stream().map(Spec::kind).distinct().toList();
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
      YamlValue named,
      List<Problem.Kind> kinds,
      Map<String, YamlValue> shared,
      Catalogue catalogue,
      BiPredicate<Algorithm, Problem.Kind> solves) {
    Map<String, Algorithm> byLabel = new LinkedHashMap<>();
    for (YamlValue item : named.items()) {
      Map<String, YamlValue> keys =
          item.isMap() ? item.map(plus(RunSettings.KEYS, "name", "label")) : Map.of("name", item);
      YamlValue name = item.required(keys, "name");
      Solver solver = name.placed(() -> catalogue.named(name.text()));
      YamlValue given = keys.get("label");
      String label = given == null ? solver.name() : given.text();
      Map<String, YamlValue> settings = new HashMap<>(shared);
      settings.putAll(keys);
      for (Algorithm algorithm : each(SettingChoice.all(settings), label, solver, catalogue)) {
        if (kinds.stream().noneMatch(kind -> solves.test(algorithm, kind))) {
          throw name.wrong(solver.name() + " solves none of the problems " + kinds + ".");
        }
        if (byLabel.put(algorithm.label, algorithm) != null) {
          throw item.wrong(algorithm.label + " is listed twice. Tell them apart with 'label'.");
        }
      }
    }
    return List.copyOf(byLabel.values());
  }

  private static List<Algorithm> each(
      List<SettingChoice> choices, String label, Solver solver, Catalogue catalogue) {
    return choices.stream()
        .map(choice -> new Algorithm(label + choice.suffix(), solver, choice.settings(), catalogue))
        .toList();
  }

  private static List<String> plus(List<String> keys, String... more) {
    return Stream.concat(Stream.of(more), keys.stream()).toList();
  }
}
