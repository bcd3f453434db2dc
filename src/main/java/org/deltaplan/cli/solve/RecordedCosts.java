package org.deltaplan.cli.solve;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.StringJoiner;
import org.deltaplan.io.Plans;
import org.deltaplan.model.Costs;

/** Compares the costs that a plan's file records with those that the checker found. */
final class RecordedCosts {
  private RecordedCosts() {}

  /** A warning if they differ. A cost that is left out, or is no number, is not compared. */
  static Optional<String> mismatch(JsonObject file, Costs costs) {
    JsonObject checked = new JsonObject();
    Plans.addCosts(checked, costs);
    StringJoiner recorded = new StringJoiner(", ");
    StringJoiner found = new StringJoiner(", ");
    boolean differ = false;
    for (String key : checked.keySet()) {
      long cost = checked.get(key).getAsLong();
      found.add(key + " " + cost);
      if (file.get(key) instanceof JsonPrimitive number && number.isNumber()) {
        recorded.add(key + " " + number);
        differ |= !isExactly(number, cost);
      }
    }
    if (!differ) {
      return Optional.empty();
    }
    return Optional.of(
        "the plan records other costs ("
            + recorded
            + ") than it has on this graph ("
            + found
            + "). It may be for another graph, have been edited, or hold the versions' positions"
            + " in place of their names, as earlier releases of the Python package wrote them.");
  }

  private static boolean isExactly(JsonPrimitive number, long cost) {
    try {
      return number.getAsBigDecimal().compareTo(BigDecimal.valueOf(cost)) == 0;
    } catch (NumberFormatException tooLarge) {
      return false;
    }
  }
}
