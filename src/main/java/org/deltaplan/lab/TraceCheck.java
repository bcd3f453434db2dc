package org.deltaplan.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Objects;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** Holds a stored trace against its result: it must improve, point by point, up to that. */
final class TraceCheck {
  private final Result result;
  private double seconds;
  private @Nullable Long objective;
  private @Nullable Long bound;

  private TraceCheck(Result result) {
    this.result = result;
  }

  /** Throws {@link InvalidPlanException} if the file has a trace that is not this result's. */
  static void require(JsonObject json, Result result) {
    if (!json.has("trace")) {
      return;
    }
    if (!(json.get("trace") instanceof JsonArray points)) {
      throw new StatedValues(json).wrong("trace", "a list of points");
    }
    if (points.isEmpty() && (result.hasPlan() || result.lowerBound() != null)) {
      throw new StatedValues(json).wrong("trace", "the way to the result");
    }
    TraceCheck check = new TraceCheck(result);
    for (int i = 0; i < points.size(); i++) {
      try {
        check.next(points.get(i), i == points.size() - 1);
      } catch (InvalidPlanException e) {
        throw new InvalidPlanException("at point " + (i + 1) + " of the trace, " + e.getMessage());
      }
    }
  }

  private void next(JsonElement element, boolean last) {
    StatedValues point =
        new StatedValues(element instanceof JsonObject object ? object : new JsonObject());
    if (point.number("seconds") < seconds) {
      throw point.wrong("seconds", "at least " + seconds);
    }
    Long value = point.wholeOrNull("objective");
    if (objective != null && (value == null || value > objective)) {
      throw point.wrong("objective", "at most " + objective);
    }
    Long lower = point.wholeOrNull("lowerBound");
    if (bound != null && (lower == null || lower < bound)) {
      throw point.wrong("lowerBound", "at least " + bound);
    }
    seconds = point.number("seconds");
    objective = value;
    bound = lower;
    JsonObject found = new JsonObject();
    if (last) {
      found.addProperty("objective", result.hasPlan() ? result.objective() : null);
      // A relaxed result drops its bound once the budget itself is shown to be infeasible.
      if (result.status() != Status.RELAXED || result.lowerBound() != null) {
        found.addProperty("lowerBound", result.lowerBound());
      }
    }
    found.addProperty("status", (last ? result.status() : status(point)).toString());
    found.addProperty("method", point.text("method"));
    point.require(found);
  }

  /** The plans along the way are not kept, so whether one was relaxed is the file's word. */
  private Status status(StatedValues point) {
    if (objective == null) {
      return Status.UNKNOWN;
    }
    if (point.text("status").equals(Status.RELAXED.toString())) {
      return Status.RELAXED;
    }
    return Objects.equals(objective, bound) ? Status.OPTIMAL : Status.FEASIBLE;
  }
}
