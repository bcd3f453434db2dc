package org.deltaplan.lab.check;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solvers;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * Checks one witness: that its files are there, that each result is true of the graph, and that the
 * results, the proof and the header agree.
 *
 * @param reader reads a graph's file
 * @param posed gives the problem on it
 * @param catalogue has the model of a gap
 */
public record WitnessCheck(
    Function<Path, GraphFile> reader,
    Function<GraphFile, Problem> posed,
    Prover prover,
    Catalogue catalogue) {
  /** The proof checker. */
  public interface Prover {
    long bound(VersionGraph graph, Problem problem, Path proof);
  }

  /**
   * What became of one witness.
   *
   * @param problem null if the graph poses none
   * @param shown null if some file is missing or false, or the witness is of a gap
   * @param gap that of a gap's witness, if it is confirmed
   * @param failure null if the witness is confirmed
   */
  public record Verdict(
      Path file,
      @Nullable Problem problem,
      @Nullable CheckedWitness shown,
      @Nullable Gap gap,
      @Nullable String failure) {}

  Verdict check(Path file) {
    Problem problem = null;
    CheckedWitness shown = null;
    try {
      List<Path> files = Witness.files(file).subList(0, 3);
      List<String> missing =
          files.stream().filter(one -> !Files.exists(one)).map(WitnessCheck::name).toList();
      if (!missing.isEmpty()) {
        throw new InvalidPlanException(
            "the witness is incomplete: there is no " + String.join(" and no ", missing) + ".");
      }
      GraphFile input = reader.apply(file);
      problem = posed.apply(input);
      WitnessHeader header = WitnessHeader.of(file);
      if (header.has("gap")) {
        return new Verdict(file, problem, null, gap(input.graph(), problem, file, header), null);
      }
      shown = results(input.graph(), problem, file);
      requireReference(shown, header, Witness.proofFile(file));
      requireBoundsStand(shown, header);
      header.require(shown);
      return new Verdict(file, problem, shown, null, null);
    } catch (InvalidPlanException | InputException e) {
      return new Verdict(file, problem, shown, null, e.getMessage());
    }
  }

  private Gap gap(VersionGraph graph, Problem problem, Path file, WitnessHeader header) {
    CheckedResult reference = reference(graph, problem, file);
    CheckedWitness optimal = new CheckedWitness(graph, reference, reference);
    if (optimal.status() != Status.OPTIMAL) {
      throw new InvalidPlanException(
          "a gap needs the optimum, and "
              + name(Witness.proofFile(file))
              + " is missing or does not show it.");
    }
    long optimum = reference.result().objective();
    Path own = Witness.files(file).get(1);
    Gap gap =
        Json.read(own) instanceof JsonObject json && json.has("variables")
            ? GapCheck.ofModel(catalogue, graph, problem, json, optimum)
            : GapCheck.ofReport(result(graph, problem, own, null).result(), optimum);
    header.require(gap, optimal);
    return gap;
  }

  private CheckedWitness results(VersionGraph graph, Problem problem, Path file) {
    // The proof is of the problem and not of a run, so it is checked once and serves both.
    CheckedResult reference = reference(graph, problem, file);
    CheckedResult own = result(graph, problem, Witness.files(file).get(1), null);
    return new CheckedWitness(
        graph, new CheckedResult(own.result(), reference.certified(), null), reference);
  }

  private CheckedResult reference(VersionGraph graph, Problem problem, Path file) {
    List<Path> files = Witness.files(file);
    Path proof = Witness.proofFile(file);
    CheckedResult reference =
        result(graph, problem, files.get(2), () -> bound(graph, problem, proof));
    if (reference.refusal() != null) {
      throw new InvalidPlanException(
          Files.exists(proof)
              ? reference.refusal()
              : "the witness is incomplete: there is no " + name(proof) + ".");
    }
    return reference;
  }

  private long bound(VersionGraph graph, Problem problem, Path proof) {
    return Files.exists(proof) ? prover.bound(graph, problem, proof) : 0;
  }

  private static CheckedResult result(
      VersionGraph graph, Problem problem, Path file, @Nullable LongSupplier proof) {
    try {
      JsonObject json = Json.read(file) instanceof JsonObject object ? object : new JsonObject();
      // A witness does not record ε, and at 0 an algorithm gives the most bounds.
      return CheckedResult.of(graph, problem, json, OptionalDouble.of(0), proof);
    } catch (InvalidPlanException e) {
      throw new InvalidPlanException(name(file) + ": " + e.getMessage());
    }
  }

  /** A reference is a plan within the budget, a proof that there is none, or a rival's result. */
  private static void requireReference(CheckedWitness shown, WitnessHeader header, Path proof) {
    Status stated = shown.reference().result().status();
    if (stated == Status.UNKNOWN) {
      throw new InvalidPlanException("the reference has no plan.");
    }
    if (stated == Status.RELAXED && !header.namesRival()) {
      throw new InvalidPlanException("the reference's plan is over the budget.");
    }
    if ((stated == Status.OPTIMAL || stated == Status.INFEASIBLE) && stated != shown.status()) {
      throw new InvalidPlanException(
          "the reference is called "
              + stated
              + (Files.exists(proof)
                  ? ", and the proof does not show that."
                  : ", and there is no " + name(proof) + ". The option --proofs keeps one."));
    }
    if (stated == Status.INFEASIBLE && shown.own().result().status() == Status.INFEASIBLE) {
      throw new InvalidPlanException(
          "neither result has a plan, and so the witness shows nothing.");
    }
  }

  /** A false bound may be what the witness is of, and a search does not look at a plug-in's. */
  private static void requireBoundsStand(CheckedWitness shown, WitnessHeader header) {
    Result own = shown.own().result();
    if (CheckedWitness.refutes(own, shown.reference().result())) {
      throw new InvalidPlanException("the algorithm's plan is below the reference's bound.");
    }
    if (shown.refutesOwnBound() && !header.statesDefect() && Solvers.isBuiltIn(own.algorithm())) {
      throw new InvalidPlanException("the reference's plan is below the algorithm's bound.");
    }
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
