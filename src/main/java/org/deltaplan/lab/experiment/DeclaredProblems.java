package org.deltaplan.lab.experiment;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.deltaplan.algorithm.external.ProgramSolver;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Solver;

/**
 * Which problems each algorithm of an experiment solves. A program must be started to say so. That
 * is done only before runs are made, and the answers are kept with the results, so that reading
 * those needs no program and starts none.
 */
final class DeclaredProblems {
  private static final String FILE = "problems.json";
  private static final Set<Problem.Kind> ALL = Set.of(Problem.Kind.values());

  /** Less than a run has, since an answer that is overdue leaves nothing to save. */
  private static final double GRACE_SECONDS = 1;

  private final Path results;
  private final Path file;
  private final boolean asking;
  private final Set<String> asked = new HashSet<>();

  /** By the algorithm's name. A program that is not here solves all four. */
  private final Map<String, Set<Problem.Kind>> declared = new TreeMap<>();

  private boolean changed;

  /** Unless it is {@code asking}, it goes by what the results folder holds. */
  DeclaredProblems(Path results, boolean asking) {
    this.results = results;
    this.asking = asking;
    file = results.resolve(FILE);
    if (Files.isRegularFile(file)) {
      read();
    }
  }

  /** A program that fails before it has answered keeps the problems that it had. */
  Set<Problem.Kind> of(Solver solver, RunSettings settings, Path home) {
    if (!(solver instanceof ProgramSolver)) {
      return solver.problems();
    }
    String name = solver.name();
    if (asking && asked.add(name)) {
      Set<Problem.Kind> before = declared.getOrDefault(name, ALL);
      Set<Problem.Kind> now = ask(name, settings, home).orElse(before);
      if (!now.equals(before)) {
        declared.put(name, now);
        changed = true;
      }
    }
    return declared.getOrDefault(name, ALL);
  }

  private Optional<Set<Problem.Kind>> ask(String program, RunSettings settings, Path home) {
    try {
      return new Supervisor(new ResultsFolder(results), home, GRACE_SECONDS)
          .askProblems(program, settings)
          .map(DeclaredProblems::kinds);
    } catch (IOException e) {
      return Optional.empty(); // Its runs cannot start either, and will say why.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private static Set<Problem.Kind> kinds(JsonElement words) {
    return words.getAsJsonArray().asList().stream()
        .map(word -> Problem.Kind.named(word.getAsString()))
        .collect(Collectors.toSet());
  }

  /** Writes the answers, if any is new. The folder must exist. */
  void keep() {
    if (changed) {
      JsonObject json = new JsonObject();
      declared.forEach(
          (name, kinds) -> json.add(name, Json.strings(kinds.stream().sorted().toList())));
      Json.write(json, file);
      changed = false;
    }
  }

  private void read() {
    try {
      Json.read(file)
          .getAsJsonObject()
          .asMap()
          .forEach((name, words) -> declared.put(name, kinds(words)));
    } catch (InputException | IllegalStateException | UnsupportedOperationException e) {
      throw new InputException(
          file
              + ": this should list each program's problems. Delete it, and run the experiment again.",
          e);
    }
  }
}
