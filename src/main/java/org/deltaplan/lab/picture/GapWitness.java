package org.deltaplan.lab.picture;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.algorithm.mip.FractionalSolution;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.algorithm.mip.Relaxation;
import org.deltaplan.io.Relaxations;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;

/**
 * The find of a search for a gap. For a model, its fractional solution takes the place of the
 * algorithm's result in the witness's files, picture and explanation.
 */
public record GapWitness(Gap gap, Witness witness) {
  /** For a trial with no defect, which a search with {@code Aim.GAP} gave for this solver. */
  public static GapWitness of(Trial trial, Solver solver) {
    Witness plain = Witness.of(trial);
    long optimum = plain.reference().objective();
    if (!(solver instanceof Formulation formulation)) {
      ClaimedBound bound = Objects.requireNonNull(ClaimedBound.highestOf(trial.result()));
      String says =
          "%s reports the bound %s, and the optimum is %s."
              .formatted(ShortNames.of(solver.name()), bound, Numbers.grouped(optimum));
      return new GapWitness(
          new Gap(solver.name(), optimum, Fractions.of(bound.value())),
          new Witness(plain, plain.resultJson(), plain.picture(), List.of(says)));
    }
    VersionGraph graph = plain.graph();
    PlanModel model = formulation.build(graph, trial.instance().problem());
    FractionalSolution solution = solved(model);
    String value = Fractions.text(solution.objective());
    List<String> shares = shares(graph, solution);
    List<String> lines = new ArrayList<>();
    lines.add(
        "The optimum is %s. The %s model has a fractional solution of %s, which stores:"
            .formatted(Numbers.grouped(optimum), formulation.model(), value));
    shares.forEach(share -> lines.add("  " + share));
    List<String> totals = new ArrayList<>(List.of("objective " + value));
    shares.stream().filter(share -> !share.endsWith(": 1")).forEach(totals::add);
    Panel panel =
        new Panel(
            formulation.model() + ", relaxed",
            totals,
            (parent, version) -> Fractions.signum(solution.value(graph.arc(parent, version))) > 0);
    JsonObject json = Relaxations.toJson(model, solution);
    return new GapWitness(
        new Gap(formulation.model(), optimum, solution.objective()),
        new Witness(plain, json, plain.picture().after(panel), lines));
  }

  /** The solution that the search checked, or one that is proven to be the best. */
  private static FractionalSolution solved(PlanModel model) {
    Limits unlimited = Limits.seconds(Double.POSITIVE_INFINITY);
    Relaxation best = Relaxation.of(model, unlimited);
    return (best.isExact() ? best : Relaxation.ifAtMost(model, Double.POSITIVE_INFINITY, unlimited))
        .solution()
        .orElseThrow();
  }

  /** Lines such as {@code 2 whole: 1/2} and {@code 2 from 1: 1/2}. */
  private static List<String> shares(VersionGraph graph, FractionalSolution solution) {
    Network net = graph.network();
    return IntStream.range(0, net.versions())
        .flatMap(v -> IntStream.range(0, net.inDegree(v)).map(i -> net.inArc(v, i)))
        .filter(arc -> Fractions.signum(solution.value(arc)) > 0)
        .mapToObj(
            arc ->
                graph.name(net.head(arc))
                    + (net.materialises(arc) ? " whole" : " from " + graph.name(net.tail(arc)))
                    + ": "
                    + Fractions.text(solution.value(arc)))
        .toList();
  }
}
