package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.lab.KeptProofs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.jspecify.annotations.Nullable;

/** A spec, expanded into runs, together with the folder of their results. */
public final class Experiment {
  /** Where runs are made. */
  public interface Venue {
    void make(
        List<Run> pending, Experiment experiment, Consumer<String> notes, BooleanSupplier cancelled)
        throws IOException, InterruptedException;
  }

  private final String title;
  private final DeclaredProblems declared;
  private final Supervisor supervisor;
  private final ResultsFolder store;
  private final Consumer<String> warnings;
  private final List<Study> studies;
  private final Map<Run, Instance> runs;

  /**
   * Reads a spec and its graphs, so that whatever is wrong with them is found before the first run.
   * Nothing is written, and no program is started.
   *
   * @param graphs the folder that the spec's file names start from; by default the spec's own
   */
  public Experiment(Path specFile, @Nullable Path graphs, Path results, Consumer<String> warnings) {
    this(specFile, graphs, results, Catalogue.standard(), false, warnings, note -> {});
  }

  /**
   * The same, with a catalogue to which the spec's own plug-ins are added.
   *
   * @param toRun whether runs are to be made. Only then are programs asked for their problems.
   * @param notes told of the progress in fetching the library's graphs
   */
  public Experiment(
      Path specFile,
      @Nullable Path graphs,
      Path results,
      Catalogue catalogue,
      boolean toRun,
      Consumer<String> warnings,
      Consumer<String> notes) {
    this(
        Spec.read(
            YamlValue.read(specFile), specFile, catalogue, new DeclaredProblems(results, toRun)),
        Objects.requireNonNullElse(graphs, specFile.toAbsolutePath().resolveSibling("")),
        results,
        warnings,
        notes);
  }

  /** The experiment of a spec that is not yet in its file. */
  public static Experiment of(
      String spec, Path specFile, Path results, Consumer<String> warnings, Consumer<String> notes) {
    return new Experiment(
        Spec.read(
            YamlValue.of(spec),
            specFile,
            Catalogue.standard(),
            new DeclaredProblems(results, true)),
        specFile.toAbsolutePath().resolveSibling(""),
        results,
        warnings,
        notes);
  }

  private Experiment(
      Spec spec, Path graphs, Path results, Consumer<String> warnings, Consumer<String> notes) {
    Set<String> said = new HashSet<>();
    this.warnings =
        warning -> {
          if (said.add(warning)) {
            warnings.accept(warning);
          }
        };
    title = spec.title();
    declared = spec.declared();
    store = new ResultsFolder(results);
    supervisor = new Supervisor(store, spec.home(), Supervisor.GRACE_SECONDS);
    Grid grid = new Grid(spec, graphs, results, this.warnings, notes);
    studies = grid.studies;
    runs = grid.runs;
  }

  public String title() {
    return title;
  }

  public List<Study> studies() {
    return List.copyOf(studies);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  /**
   * Makes the runs that have no result.
   *
   * @param retry whether to forget failed runs first
   * @param redo the labels of algorithms whose results to forget first
   */
  public RunCounts run(
      Venue venue,
      boolean retry,
      List<String> redo,
      Consumer<String> notes,
      BooleanSupplier cancelled) {
    for (String label : redo) {
      if (runs.keySet().stream().noneMatch(run -> run.label().equals(label))) {
        throw new InputException("the spec has no algorithm labelled '" + label + "'.");
      }
    }
    try (FileChannel unused = store.open()) {
      declared.keep();
      // A result that fails its check counts as failed in a report, so it is retried too.
      RunCounts before = retry ? counts(new ResultsCheck(), false) : counts();
      Set<Run> wanted = new HashSet<>(before.pending());
      before.failed().stream()
          .filter(outcome -> retry)
          .forEach(outcome -> wanted.add(outcome.run()));
      List<Run> pending =
          runs.keySet().stream()
              .filter(run -> wanted.contains(run) || redo.contains(run.label()))
              .toList();
      notes.accept(
          Numbers.grouped(pending.size())
              + " of "
              + Numbers.grouped(runs.size())
              + " runs to make.");
      // Before any result is forgotten, and because a job on a cluster keeps no records itself.
      keepRecords(before);
      if (pending.isEmpty()) {
        return before;
      }
      pending.stream()
          .map(runs::get)
          .distinct()
          .filter(instance -> !store.holdsGraph(instance.sha256()))
          .forEach(instance -> instance.keep(store.graph(instance.sha256())));
      // A run that had no result may just have got one from a job that is under way.
      Set<Run> missing = new HashSet<>(before.pending());
      for (Run run : pending) {
        if (!missing.contains(run)) {
          Files.deleteIfExists(store.file(run));
        }
      }
      venue.make(pending, this, notes, cancelled);
      if (pending.stream().map(store::log).anyMatch(Files::exists)) {
        notes.accept("What the runs printed is in " + store.logs() + ", under each run's id.");
      }
      RunCounts after = counts();
      keepRecords(after);
      return after;
    } catch (IOException e) {
      throw new InputException(store.folder() + ": " + TextFile.explain(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return counts();
  }

  /** Copies each plan that beats the library's, once it has passed the checker again. */
  private void keepRecords(RunCounts counts) throws IOException {
    for (NewRecord found : NewRecord.among(studies, counts)) {
      Path copy = store.folder().resolve(found.file());
      Instance instance = Objects.requireNonNull(runs.get(found.run()));
      if (!Files.exists(copy)
          && read(found.run(), instance.graph(warnings), new ResultsCheck(), null)
              .filter(outcome -> outcome.result().hasPlan())
              .isPresent()) {
        Files.createDirectories(store.folder().resolve(NewRecord.FOLDER));
        AtomicFile.copy(store.file(found.run()), copy);
      }
    }
  }

  /** What is stored, as the files state it. */
  public RunCounts counts() {
    return counts(instance -> run -> store.read(run, warnings));
  }

  /** What is stored, with every result and every proof checked again. */
  public RunCounts checked(ResultsCheck check) {
    RunCounts counts = counts(check, true);
    counts.ended().stream()
        .map(outcome -> outcome.run().sha256())
        .distinct()
        .filter(sha256 -> !store.holdsGraph(sha256))
        .forEach(
            sha256 ->
                warnings.accept(
                    store.graph(sha256)
                        + " is missing or has been changed. The runs are checked on the spec's graph."));
    if (Files.isDirectory(store.runs())) {
      Set<Path> own = runs.keySet().stream().map(store::file).collect(Collectors.toSet());
      long others =
          StoredRun.in(store.folder()).stream().filter(one -> !own.contains(one.file())).count();
      if (others > 0) {
        check.leaveOut(
            Numbers.grouped(others) + " of the folder's results, which are no runs of this spec.");
      }
    }
    return counts;
  }

  /** The proofs of some ended runs on one graph; empty if none of them was to keep one. */
  public Optional<KeptProofs> proofs(List<Run> ended, ResultsCheck check) {
    List<Run> keeping = ended.stream().filter(run -> run.settings().proofs()).toList();
    if (keeping.isEmpty()) {
      return Optional.empty();
    }
    KeptProofs kept =
        new KeptProofs(Objects.requireNonNull(runs.get(keeping.get(0))).graph(warnings));
    for (Run run : keeping) {
      check
          .proof(store.proof(run))
          .ifPresentOrElse(
              known -> kept.add(run.problem(), known),
              () -> kept.add(run.problem(), store.proof(run)));
    }
    return Optional.of(kept);
  }

  private Optional<Outcome> read(
      Run run, VersionGraph graph, ResultsCheck check, @Nullable Path proof) {
    return store.read(
        run, json -> check.check(RunJson.read(json, run.id()), json, graph, proof), warnings);
  }

  private RunCounts counts(ResultsCheck check, boolean withProofs) {
    return counts(
        instance -> {
          VersionGraph graph = instance.graph(warnings);
          return run -> read(run, graph, check, withProofs ? store.proof(run) : null);
        });
  }

  /** Reads the runs instance by instance, so that one graph at a time is in memory. */
  private RunCounts counts(Function<Instance, Function<Run, Optional<Outcome>>> readers) {
    RunCounts counts =
        new RunCounts(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new HashSet<>());
    Map<Instance, List<Run>> byInstance = new LinkedHashMap<>();
    runs.forEach(
        (run, instance) -> byInstance.computeIfAbsent(instance, key -> new ArrayList<>()).add(run));
    byInstance.forEach(
        (instance, own) -> {
          Function<Run, Optional<Outcome>> reader = readers.apply(instance);
          for (Run run : own) {
            reader
                .apply(run)
                .ifPresentOrElse(
                    outcome -> (outcome.failed() ? counts.failed() : counts.done()).add(outcome),
                    () -> counts.pending().add(run));
          }
        });
    counts.stale().addAll(stale(counts.ended()));
    return counts;
  }

  /** The runs whose program, or one of whose modules, is no longer what it was. */
  private List<Run> stale(List<Outcome> ended) {
    Path home = supervisor.home();
    Map<String, Optional<String>> programs = new HashMap<>();
    Map<String, Optional<String>> modules = new HashMap<>();
    Predicate<Outcome> programChanged =
        outcome ->
            outcome.program() != null
                && !programs
                    .computeIfAbsent(
                        outcome.run().algorithm(), name -> ProgramHash.of(outcome.run(), home))
                    .equals(Optional.of(outcome.program()));
    Predicate<Map.Entry<String, String>> moduleChanged =
        module ->
            !modules
                .computeIfAbsent(module.getKey(), name -> ProgramHash.contentOf(home, name))
                .equals(Optional.of(module.getValue()));
    return ended.stream()
        .filter(
            programChanged.or(
                outcome -> outcome.modules().entrySet().stream().anyMatch(moduleChanged)))
        .map(Outcome::run)
        .toList();
  }
}
