package org.deltaplan.lab.experiment;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.deltaplan.algorithm.external.ProgramSolver;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;

/**
 * Which problems each algorithm of an experiment solves. A program must be started to say so. That
 * is done only before runs are made, and the answers are kept with the results, so that reading
 * those needs no program and starts none.
 */
final class DeclaredProblems {
  private static final String FILE = "problems.json";
  private static final Set<Problem.Kind> ALL = Set.of(Problem.Kind.values());
  private static final double MOST_SECONDS = 60;

  private final Path file;
  private final boolean asking;
  private final Set<String> asked = new HashSet<>();

  /** By the algorithm's name. A program that is not here solves all four. */
  private final Map<String, Set<Problem.Kind>> declared = new TreeMap<>();

  private boolean changed;

  /** Unless it is {@code asking}, it goes by what the results folder holds. */
  DeclaredProblems(Path results, boolean asking) {
    this.asking = asking;
    file = results.resolve(FILE);
    if (Files.isRegularFile(file)) {
      read();
    }
  }

  /** A program that fails before it has answered keeps the problems that it had. */
  Set<Problem.Kind> of(Solver solver, RunSettings settings, Path home) {
    if (!(solver instanceof ProgramSolver program)) {
      return solver.problems();
    }
    String name = program.name();
    if (asking && asked.add(name)) {
      program
          .problemsIn(home, Limits.seconds(Math.min(MOST_SECONDS, settings.timeLimit())))
          .filter(kinds -> !kinds.equals(declared.getOrDefault(name, ALL)))
          .ifPresent(
              kinds -> {
                declared.put(name, kinds);
                changed = true;
              });
    }
    return declared.getOrDefault(name, ALL);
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
          .forEach(
              (name, words) -> {
                Set<Problem.Kind> kinds = EnumSet.noneOf(Problem.Kind.class);
                words
                    .getAsJsonArray()
                    .forEach(word -> kinds.add(Problem.Kind.named(word.getAsString())));
                declared.put(name, kinds);
              });
    } catch (InputException | IllegalStateException | UnsupportedOperationException e) {
      throw new InputException(
          file
              + ": this should list each program's problems. Delete it, and run the experiment again.",
          e);
    }
  }
}
