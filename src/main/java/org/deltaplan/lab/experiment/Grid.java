package org.deltaplan.lab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.deltaplan.algorithm.external.ProgramFiles;
import org.deltaplan.instance.library.GraphCache;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** A spec's runs, and the studies that they form. Every graph is read once to make it. */
final class Grid {
  private static final int MOST_RUNS = 1_000_000;

  final List<Study> studies = new ArrayList<>();
  final Map<Run, Instance> runs = new LinkedHashMap<>();
  private final Consumer<String> warnings;

  /** The spec's file names start from {@code graphs}, and match nothing in {@code results}. */
  Grid(Spec spec, Path graphs, Path results, Consumer<String> warnings, Consumer<String> notes) {
    this.warnings = warnings;
    GraphCache cache = new GraphCache(spec.cache(), notes);
    Function<String, Instance> library = name -> Instance.of(spec.library().graph(name), cache);
    for (Spec.Part part : spec.parts()) {
      part.tasks().stream()
          .flatMap(task -> task.algorithms().stream())
          .forEach(algorithm -> protectCode(algorithm, spec.home()));
      expand(
          part,
          part.cases().isEmpty()
              ? Instance.listed(
                  part.source(),
                  graphs.toAbsolutePath().normalize(),
                  results.toAbsolutePath().normalize(),
                  library)
              : part.cases().stream()
                  .map(one -> one.graph().name())
                  .distinct()
                  .map(library)
                  .toList());
    }
  }

  private static void protectCode(Spec.Algorithm algorithm, Path home) {
    ProgramFiles.of(algorithm.solver().name(), home).forEach(FileGuard::protect);
    if (algorithm.plugin() != null) {
      FileGuard.protect(Path.of(algorithm.plugin()));
    }
  }

  /** A problem that a spec poses, with its budget as written there. */
  private record Posed(Problem problem, String budget, @Nullable LibraryCase recorded) {}

  private static List<Posed> posed(
      Spec.Part part, Spec.Task task, String instance, VersionGraph graph) {
    YamlValue budgets = task.budgets();
    if (budgets == null) {
      return part.cases().stream()
          .filter(one -> one.graph().name().equals(instance) && one.problem().kind() == task.kind())
          .map(one -> new Posed(one.problem(), one.budgetAs(), one))
          .sorted(Comparator.comparingLong(one -> one.problem.budget()))
          .toList();
    }
    Map<Long, Posed> byBudget = new TreeMap<>();
    for (String budget : budgets.series()) {
      Problem problem =
          budgets.placed(() -> Budgets.parse(task.kind(), Budgets.requireUncut(budget), graph));
      byBudget.putIfAbsent(problem.budget(), new Posed(problem, budget, null));
    }
    return List.copyOf(byBudget.values());
  }

  private void expand(Spec.Part part, List<Instance> instances) {
    List<List<Study.Case>> cases =
        part.tasks().stream().<List<Study.Case>>map(task -> new ArrayList<>()).toList();
    for (Instance instance : instances) {
      VersionGraph graph = instance.graph(warnings);
      for (int t = 0; t < part.tasks().size(); t++) {
        Spec.Task task = part.tasks().get(t);
        for (Posed one : posed(part, task, instance.name(), graph)) {
          cases
              .get(t)
              .add(
                  new Study.Case(
                      instance.name(),
                      graph.versions(),
                      one.budget,
                      one.problem,
                      add(part, task, instance, one.problem),
                      one.recorded));
        }
      }
    }
    for (int t = 0; t < part.tasks().size(); t++) {
      Spec.Task task = part.tasks().get(t);
      studies.add(
          new Study(
              part.title(),
              task.kind(),
              task.algorithms().stream().map(Spec.Algorithm::label).toList(),
              cases.get(t)));
    }
  }

  private List<Run> add(Spec.Part part, Spec.Task task, Instance instance, Problem problem) {
    List<Run> added = new ArrayList<>();
    for (int repetition = 1; repetition <= part.repetitions(); repetition++) {
      for (Spec.Algorithm algorithm : task.algorithms()) {
        RunSettings settings =
            algorithm.settings().withSeed(algorithm.settings().seed() + repetition - 1);
        added.add(
            new Run(
                instance.name(),
                instance.sha256(),
                problem,
                algorithm.solver().name(),
                algorithm.label(),
                repetition,
                settings,
                algorithm.plugin()));
      }
    }
    added.forEach(run -> runs.put(run, instance));
    if (runs.size() > MOST_RUNS) {
      throw part.source()
          .wrong("the spec asks for more than " + Numbers.grouped(MOST_RUNS) + " runs.");
    }
    return added;
  }
}
