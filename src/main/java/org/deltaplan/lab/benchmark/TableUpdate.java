package org.deltaplan.lab.benchmark;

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
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.ShellWords;
import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.RunSettings;
import org.deltaplan.lab.experiment.StoredRun;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CertifyingSolver;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;

/**
 * Improves the library's values from stored runs. A run counts for a case if its graph has that
 * case's fingerprint, and once it has passed the {@link ResultsCheck}. A bound without a proof is
 * taken only from a built-in algorithm that gives bounds, and works in exact integers.
 */
public final class TableUpdate {
  private record Snapshot(VersionGraph graph, String fingerprint) {}

  private final Library library;
  private final ResultsCheck check;
  private final Consumer<String> warnings;
  private final Map<String, LibraryCase> cases = new LinkedHashMap<>();
  private final Map<String, Snapshot> snapshots = new HashMap<>();
  private int unused;

  private TableUpdate(Library library, ResultsCheck check, Consumer<String> warnings) {
    this.library = library;
    this.check = check;
    this.warnings = warnings;
    library.cases().forEach(one -> cases.put(one.name(), one));
  }

  /**
   * The library with whatever the results folders improve.
   *
   * @throws InvalidPlanException if a result fails its check, or a plan is below a bound
   * @throws InvalidProofException if a proof is refused
   */
  public static Library of(
      Library library, List<Path> folders, ResultsCheck check, Consumer<String> warnings) {
    TableUpdate update = new TableUpdate(library, check, warnings);
    for (Path folder : folders) {
      update.snapshots.clear();
      StoredRun.in(folder).forEach(update::read);
    }
    if (update.unused > 0) {
      check.leaveOut(
          Numbers.grouped(update.unused)
              + " of the results, which are for no case of the library.");
    }
    return new Library(library.graphs(), List.copyOf(update.cases.values()));
  }

  private void read(StoredRun stored) {
    JsonObject json;
    try {
      json = Json.read(stored.file()).getAsJsonObject();
    } catch (InputException | IllegalStateException e) {
      warnings.accept(stored.file() + " is damaged, and is left out.");
      return;
    }
    try {
      take(stored, stored.run(json), json);
    } catch (InvalidPlanException e) {
      throw new InvalidPlanException(stored.file() + ": " + e.getMessage());
    }
  }

  private void take(StoredRun stored, Run run, JsonObject json) {
    List<LibraryCase> served =
        library.cases().stream()
            .filter(one -> one.problem().equals(run.problem()))
            .filter(one -> one.graph().fingerprint().equals(snapshot(stored, run).fingerprint))
            .toList();
    if (served.isEmpty()) {
      unused++;
      return;
    }
    Path proof = stored.isRecord() ? null : stored.proof(run);
    CheckedResult checked = check.check(run, json, snapshot(stored, run).graph, proof);
    if (proof != null && checked.refusal() != null && Files.exists(proof)) {
      throw new InvalidProofException(stored.file() + ": " + checked.refusal());
    }
    for (LibraryCase one : served) {
      LibraryCase known = Objects.requireNonNull(cases.get(one.name()));
      cases.put(one.name(), consistent(improved(known, run, checked, stored.isRecord())));
    }
  }

  private Snapshot snapshot(StoredRun stored, Run run) {
    return snapshots.computeIfAbsent(
        run.sha256(),
        sha256 -> {
          VersionGraph graph = stored.graph(run);
          return new Snapshot(graph, Fingerprint.of(graph));
        });
  }

  /** Of a record only the plan is taken, since nothing ties its file to the algorithm it names. */
  private static LibraryCase improved(
      LibraryCase known, Run run, CheckedResult checked, boolean isRecord) {
    Result result = checked.result();
    if (result.fault() != null) {
      return known;
    }
    String options = options(run);
    LibraryCase better =
        Comparison.withinBudget(result)
            ? known.withPlan(new Known(result.objective(), options))
            : known;
    if (checked.certified() != ProofChecker.INFEASIBLE) {
      better = better.withCertifiedBound(new Known(checked.certified(), options));
    }
    Long bound = result.lowerBound();
    return bound != null && !isRecord && isBelieved(run, checked)
        ? better.withBound(new Known(bound, options))
        : better;
  }

  /** A solver that proves each of its bounds is held to its proof, if that is there. */
  private static boolean isBelieved(Run run, CheckedResult checked) {
    boolean proven = run.settings().proofs() && checked.refusal() == null;
    return Solvers.isBuiltIn(run.algorithm())
        && run.settings().backend() == Limits.Backend.CP_SAT
        && !(proven && Solvers.named(run.algorithm()) instanceof CertifyingSolver);
  }

  private static LibraryCase consistent(LibraryCase one) {
    Known best = one.best();
    if (best != null && best.value() < one.bound().value()) {
      throw new InvalidPlanException(
          one.name()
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

  /** The options of {@code solve} that repeat the run. */
  private static String options(Run run) {
    RunSettings settings = run.settings();
    Double epsilon = settings.epsilon();
    return "--algorithm "
        + ShellWords.quoted(run.algorithm())
        + option("--time-limit", settings.timeLimit())
        + " --threads "
        + settings.threads()
        + " --seed "
        + settings.seed()
        + (epsilon == null ? "" : option("--epsilon", epsilon))
        + (settings.overspend() == 1 ? "" : option("--overspend", settings.overspend()))
        + (settings.gap() > 0 ? option("--gap", settings.gap()) : "")
        + (settings.backend() == Limits.Backend.CP_SAT ? "" : " --backend scip")
        + (settings.proofs() ? " --proof FILE" : "");
  }

  private static String option(String name, double value) {
    return " " + name + " " + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
