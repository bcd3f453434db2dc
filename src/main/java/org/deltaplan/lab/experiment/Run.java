package org.deltaplan.lab.experiment;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.deltaplan.io.text.Digest;
import org.deltaplan.io.text.Json;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm, once, on one problem.
 *
 * @param sha256 of the instance's text
 * @param repetition counted from 1
 * @param plugin the absolute path of the algorithm's jar, if it is a plug-in; no part of the id
 */
public record Run(
    String instance,
    String sha256,
    Problem problem,
    String algorithm,
    String label,
    int repetition,
    RunSettings settings,
    @Nullable String plugin) {
  /** A run of an algorithm that is no plug-in. */
  public Run(
      String instance,
      String sha256,
      Problem problem,
      String algorithm,
      String label,
      int repetition,
      RunSettings settings) {
    this(instance, sha256, problem, algorithm, label, repetition, settings, null);
  }

  /** The algorithm, loaded from its jar if it has one. */
  Solver solver() {
    Catalogue catalogue = Catalogue.standard();
    return (plugin == null ? catalogue : catalogue.withPlugin(Path.of(plugin))).named(algorithm);
  }

  /** Names the stored result. It changes with anything that the spec can say about the run. */
  public String id() {
    JsonArray fields = new JsonArray();
    // Spelt out, because stored results are found by this: a new field must leave old ids alone.
    Stream.<Object>of(
            instance,
            sha256,
            problem.kind(),
            problem.budget(),
            algorithm,
            label,
            repetition,
            exact(settings.timeLimit()),
            settings.memoryLimit(),
            settings.threads(),
            settings.seed(),
            exact(settings.epsilon()),
            exact(settings.gap()),
            settings.backend().name())
        .forEach(field -> fields.add(field.toString()));
    if (settings.proofs()) {
      fields.add("proofs");
    }
    if (settings.overspend() != 1) {
      fields.add("overspend " + exact(settings.overspend()));
    }
    return Digest.of(Json.print(fields)).substring(0, 20);
  }

  /** Unlike the decimal form, this is the same in every version of Java. */
  private static String exact(@Nullable Double value) {
    return value == null ? "" : Double.toHexString(value);
  }

  @Override
  public String toString() {
    return label
        + " on "
        + instance
        + ", "
        + problem.kind()
        + " at "
        + Numbers.grouped(problem.budget())
        + (repetition > 1 ? ", repetition " + repetition : "");
  }
}
