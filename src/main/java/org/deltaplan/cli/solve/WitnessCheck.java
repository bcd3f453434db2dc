package org.deltaplan.cli.solve;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/** Checks witnesses: each graph with the two plans and the proof beside it. */
final class WitnessCheck {
  /**
   * One of the plans' files. Only the objective is worked out; the rest is the file's word.
   *
   * @param objective null if it has no plan within the budget
   */
  private record Stored(String algorithm, String status, @Nullable Long objective) {}

  private final ProofCheck proofs;
  private final Output output;
  private final JsonArray rows = new JsonArray();
  private final List<String> failures = new ArrayList<>();
  private final TextTable table =
      new TextTable(
          "<witness",
          "<problem",
          "budget",
          "<algorithm",
          "objective",
          "reference",
          "ratio",
          "<the reference is");

  WitnessCheck(ProofCheck proofs, Output output) {
    this.proofs = proofs;
    this.output = output;
  }

  /** The witnesses in a folder; or the file itself, if it is one. */
  static List<Path> at(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path).filter(WitnessCheck::isWitness).toList();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(WitnessCheck::isWitness).sorted().toList();
    } catch (IOException e) {
      throw new InputException(path + ": " + TextFile.explain(e), e);
    }
  }

  private static boolean isWitness(Path graph) {
    List<Path> files = Witness.files(graph);
    return Files.isRegularFile(graph) && files.size() > 1 && Files.exists(files.get(2));
  }

  void add(Path file, VersionGraph graph, Problem problem) {
    JsonObject row = PlanCheck.verdict(problem, false);
    row.addProperty("witness", file.toString());
    rows.add(row);
    String failure;
    try {
      failure = check(file, graph, problem, row);
    } catch (InvalidPlanException | InvalidProofException e) {
      failure = e.getMessage();
      table.row(
          file.getFileName(),
          problem.kind(),
          problem.budget(),
          null,
          null,
          null,
          null,
          "unchecked");
    }
    row.addProperty("valid", failure == null);
    row.addProperty("message", failure);
    if (failure != null) {
      failures.add(file + ": " + failure);
    }
  }

  /** Says what the files claim and do not show, if anything. */
  private @Nullable String check(Path file, VersionGraph graph, Problem problem, JsonObject row) {
    Stored own = read(graph, problem, Witness.files(file).get(1));
    Stored reference = read(graph, problem, Witness.files(file).get(2));
    Path proof = Witness.proofFile(file);
    long bound = Files.exists(proof) ? proofs.bound(graph, problem, proof, output) : 0;
    Long best = reference.objective;
    Status status =
        bound == ProofChecker.INFEASIBLE
            ? Status.INFEASIBLE
            : best == null ? Status.UNKNOWN : best == bound ? Status.OPTIMAL : Status.FEASIBLE;
    Double ratio =
        own.objective == null || best == null || best == 0 ? null : (double) own.objective / best;
    row.addProperty("algorithm", own.algorithm);
    row.addProperty("objective", own.objective);
    row.addProperty("reference", best);
    row.addProperty("ratio", ratio);
    row.addProperty("lowerBound", status == Status.INFEASIBLE ? null : bound);
    row.addProperty("status", status.toString());
    table.row(
        file.getFileName(),
        problem.kind(),
        problem.budget(),
        own.algorithm,
        own.objective,
        best,
        ratio == null ? null : Numbers.ratio(ratio),
        status);
    boolean claimed =
        Stream.of(Status.OPTIMAL, Status.INFEASIBLE)
            .anyMatch(one -> one.toString().equals(reference.status));
    if (!claimed || status.toString().equals(reference.status)) {
      return null;
    }
    return "the reference is called "
        + reference.status
        + (Files.exists(proof)
            ? ", and the proof does not show that."
            : ", and there is no " + proof.getFileName() + ". The option --proofs keeps one.");
  }

  private Stored read(VersionGraph graph, Problem problem, Path file) {
    JsonElement json = Json.read(file);
    Long objective = null;
    if (!(json instanceof JsonObject result && result.get("plan") instanceof JsonNull)) {
      Costs costs = Checker.check(graph, PlanCheck.read(graph, json, file, output));
      objective = problem.allows(costs) ? problem.objective(costs) : null;
    }
    return new Stored(text(json, "algorithm"), text(json, "status"), objective);
  }

  private static String text(JsonElement json, String key) {
    return json.getAsJsonObject().get(key) instanceof JsonPrimitive word ? word.getAsString() : "";
  }

  /** Prints the verdicts, and returns the exit code. */
  int conclude() {
    if (output.json) {
      JsonObject json = new JsonObject();
      json.addProperty("valid", failures.isEmpty());
      json.add("witnesses", rows);
      output.print(json);
    } else {
      table.print(output.out());
      output.out().flush();
    }
    failures.forEach(failure -> output.note("Not confirmed: " + failure));
    return failures.isEmpty() ? ExitCodes.DONE : ExitCodes.FAILED_CHECK;
  }
}
