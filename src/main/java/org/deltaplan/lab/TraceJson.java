package org.deltaplan.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Trace;
import org.jspecify.annotations.Nullable;

/** The points of a trace as JSON. */
public final class TraceJson {
  /** The keys of each point, in order. */
  public static final List<String> KEYS =
      List.of("seconds", "objective", "lowerBound", "status", "method");

  private TraceJson() {}

  public static JsonArray of(List<Trace.Point> points) {
    JsonArray rows = new JsonArray();
    for (Trace.Point point : points) {
      JsonObject row = new JsonObject();
      row.addProperty(
          "seconds", new BigDecimal(String.format(Locale.ROOT, "%.6f", point.seconds())));
      row.addProperty("objective", point.objective());
      row.addProperty("lowerBound", point.lowerBound());
      row.addProperty("status", point.status().toString());
      row.addProperty("method", point.method());
      rows.add(row);
    }
    return rows;
  }

  /** The way back. Anything else than {@link #of} gives is a {@link RuntimeException}. */
  public static List<Trace.Point> points(JsonArray rows) {
    return rows.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            row ->
                new Trace.Point(
                    row.get("seconds").getAsDouble(),
                    number(row.get("objective")),
                    number(row.get("lowerBound")),
                    Status.valueOf(row.get("status").getAsString().toUpperCase(Locale.ROOT)),
                    row.get("method").getAsString().intern()))
        .toList();
  }

  private static @Nullable Long number(JsonElement value) {
    return value.isJsonNull() ? null : value.getAsLong();
  }
}
