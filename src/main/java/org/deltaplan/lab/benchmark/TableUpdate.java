package org.deltaplan.lab.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.deltaplan.instance.library.Fingerprint;
import org.deltaplan.instance.library.Library;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.instance.library.LibraryCase.Known;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.ShellWords;
import org.deltaplan.lab.experiment.StoredRun;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.jspecify.annotations.Nullable;

/**
 * Improves the library's values from stored runs. A run counts for a case if its graph has that
 * case's fingerprint. Its plan is priced again by the checker, and its proof is checked again. A
 * bound without a proof is taken only from a built-in algorithm that works in exact integers.
 */
public final class TableUpdate {
  private record Snapshot(VersionGraph graph, String fingerprint) {}

  private final Library library;
  private final Consumer<String> warnings;
  private final Map<String, LibraryCase> cases = new LinkedHashMap<>();
  private final Map<Path, Snapshot> snapshots = new HashMap<>();

  private TableUpdate(Library library, Consumer<String> warnings) {
    this.library = library;
    this.warnings = warnings;
    library.cases().forEach(one -> cases.put(one.name(), one));
  }

  /**
   * The library with whatever the results folders improve.
   *
   * @throws InvalidPlanException if a plan fails its check, or is below a bound
   * @throws InvalidProofException if a proof is refused
   */
  public static Library of(Library library, List<Path> folders, Consumer<String> warnings) {
    TableUpdate update = new TableUpdate(library, warnings);
    folders.forEach(folder -> StoredRun.in(folder).forEach(update::read));
    return new Library(library.graphs(), List.copyOf(update.cases.values()));
  }

  private void read(StoredRun stored) {
    Claims claims;
    try {
      claims = Claims.of(Json.read(stored.file()).getAsJsonObject());
    } catch (RuntimeException e) {
      warnings.accept(stored.file() + " is damaged, and is left out.");
      return;
    }
    for (LibraryCase one : library.cases()) {
      if (!claims.failed && one.problem().equals(claims.problem)) {
        Snapshot snapshot =
            snapshots.computeIfAbsent(stored.graph(claims.sha256), TableUpdate::snapshot);
        if (snapshot.fingerprint.equals(one.graph().fingerprint())) {
          LibraryCase known = Objects.requireNonNull(cases.get(one.name()));
          cases.put(
              one.name(), consistent(improved(known, stored, claims, snapshot.graph), stored));
        }
      }
    }
  }

  private static Snapshot snapshot(Path file) {
    VersionGraph graph = Graphs.read(file);
    return new Snapshot(graph, Fingerprint.of(graph));
  }

  private static LibraryCase improved(
      LibraryCase known, StoredRun stored, Claims claims, VersionGraph graph) {
    LibraryCase better = known;
    Problem problem = known.problem();
    if (claims.hasPlan) {
      try {
        long objective =
            problem.objective(
                Checker.check(graph, Plans.fromJson(graph, claims.json, "the result"), problem));
        better = better.withPlan(new Known(objective, claims.options));
      } catch (InvalidPlanException | InputException e) {
        throw new InvalidPlanException(stored.file() + ": " + e.getMessage());
      }
    }
    if (claims.certifiedBound > known.certifiedBound().value() && Files.exists(stored.proof())) {
      better =
          better.withCertifiedBound(
              new Known(Proofs.check(graph, problem, stored.proof()), claims.options));
    }
    return better.withBound(new Known(claims.trustedBound, claims.options));
  }

  private static LibraryCase consistent(LibraryCase one, StoredRun last) {
    Known best = one.best();
    if (best != null && best.value() < one.bound().value()) {
      throw new InvalidPlanException(
          last.file()
              + ": "
              + one.name()
              + " would have a plan of "
              + Numbers.grouped(best.value())
              + " ("
              + best.by()
              + ") below a bound of "
              + Numbers.grouped(one.bound().value())
              + " ("
              + one.bound().by()
              + "). That is a defect of deltaplan's. The table is left as it was.");
    }
    return one;
  }

  /**
   * What a stored result says, not yet checked.
   *
   * @param hasPlan whether it claims a plan within the budget
   * @param trustedBound its bound, or 0 if that is not to be relied on
   * @param options those of {@code solve} that repeat the run
   */
  private record Claims(
      JsonObject json,
      String sha256,
      Problem problem,
      boolean failed,
      boolean hasPlan,
      long trustedBound,
      long certifiedBound,
      String options) {
    static Claims of(JsonObject json) {
      String algorithm = json.get("algorithm").getAsString();
      boolean exact = json.get("backend").getAsString().equals("cp-sat");
      return new Claims(
          json,
          json.get("sha256").getAsString(),
          new Problem(
              Problem.Kind.named(json.get("problem").getAsString()),
              json.get("budget").getAsLong()),
          isGiven(json.get("fault")),
          isGiven(json.get("plan")) && !json.get("status").getAsString().equals("relaxed"),
          exact && Solvers.isBuiltIn(algorithm) ? orZero(json.get("lowerBound")) : 0,
          orZero(json.get("certifiedBound")),
          "--algorithm "
              + ShellWords.quoted(algorithm)
              + number(json, "timeLimit", "--time-limit")
              + number(json, "threads", "--threads")
              + number(json, "seed", "--seed")
              + (isGiven(json.get("epsilon")) ? number(json, "epsilon", "--epsilon") : "")
              + (json.get("gap").getAsDouble() > 0 ? number(json, "gap", "--gap") : "")
              + (exact ? "" : " --backend scip")
              + (json.has("proofs") && json.get("proofs").getAsBoolean() ? " --proof FILE" : ""));
    }

    private static boolean isGiven(@Nullable JsonElement value) {
      return value != null && !value.isJsonNull();
    }

    private static long orZero(@Nullable JsonElement value) {
      return value == null || value.isJsonNull() ? 0 : value.getAsLong();
    }

    private static String number(JsonObject json, String key, String option) {
      BigDecimal value = json.get(key).getAsBigDecimal();
      return " " + option + " " + value.stripTrailingZeros().toPlainString();
    }
  }
}
