package org.deltaplan.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.algorithm.mip.FractionalSolution;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Network;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.InvalidPlanException;

/** A model's fractional solution as JSON. A variable that is 0 is left out. */
public final class Relaxations {
  private Relaxations() {}

  /**
   * The stored arcs as the entries of a plan, each with its share, and its fraction if that is
   * exact.
   */
  public static JsonArray arcs(VersionGraph graph, IntFunction<BigFraction> share, boolean exact) {
    Network net = graph.network();
    JsonArray entries = new JsonArray();
    for (int v = 0; v < net.versions(); v++) {
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        BigFraction stored = share.apply(arc);
        if (Fractions.signum(stored) > 0) {
          JsonObject entry = new JsonObject();
          entry.addProperty("version", graph.name(v));
          entry.addProperty("from", net.materialises(arc) ? null : graph.name(net.tail(arc)));
          entry.addProperty("share", Fractions.nearest(stored));
          entry.addProperty("fraction", exact ? Fractions.text(stored) : null);
          entries.add(entry);
        }
      }
    }
    return entries;
  }

  /** All that {@link #fromJson} needs to check the solution again. */
  public static JsonObject toJson(PlanModel model, FractionalSolution solution) {
    JsonObject json = new JsonObject();
    json.addProperty("format", Plans.FORMAT);
    json.addProperty("problem", model.problem().kind().toString());
    json.addProperty("budget", model.problem().budget());
    json.addProperty("model", model.formulation().model());
    json.addProperty("value", Fractions.decimal(solution.objective()));
    json.addProperty("fraction", Fractions.text(solution.objective()));
    json.add("solution", arcs(model.graph(), solution::value, true));
    JsonObject variables = new JsonObject();
    for (int j = 0; j < model.variables().size(); j++) {
      if (Fractions.signum(solution.value(j)) != 0) {
        variables.addProperty(model.variables().get(j).name(), Fractions.text(solution.value(j)));
      }
    }
    json.add("variables", variables);
    return json;
  }

  /** The solution under the key {@code variables}, checked; else {@link InvalidPlanException}. */
  public static FractionalSolution fromJson(PlanModel model, JsonObject json) {
    if (!(json.get("variables") instanceof JsonObject stated)) {
      throw new InvalidPlanException("\"variables\" is missing.");
    }
    Map<String, Integer> numbers = new HashMap<>();
    model.variables().forEach(variable -> numbers.put(variable.name(), numbers.size()));
    BigFraction[] values = new BigFraction[numbers.size()];
    Arrays.fill(values, BigFraction.ZERO);
    for (Map.Entry<String, JsonElement> entry : stated.entrySet()) {
      Integer number = numbers.get(entry.getKey());
      if (number == null) {
        throw new InvalidPlanException("the model has no variable " + entry.getKey() + ".");
      }
      values[number] =
          Fractions.parse(entry.getValue() instanceof JsonPrimitive text ? text.getAsString() : "")
              .orElseThrow(
                  () ->
                      new InvalidPlanException(
                          entry.getKey()
                              + " is "
                              + entry.getValue()
                              + ", not a fraction such as \"1/2\"."));
    }
    return FractionalSolution.checked(model, values);
  }
}
