package org.deltaplan.lab.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import java.util.stream.Collectors;

/** A table of flat JSON objects, all with the same keys, as CSV. */
public final class Csv {
  private Csv() {}

  public static String of(JsonArray rows) {
    StringBuilder out = new StringBuilder();
    for (JsonElement element : rows) {
      Map<String, JsonElement> row = element.getAsJsonObject().asMap();
      if (out.isEmpty()) {
        out.append(String.join(",", row.keySet())).append('\n');
      }
      out.append(
          row.values().stream()
              .map(
                  value ->
                      !(value instanceof JsonPrimitive cell)
                          ? ""
                          : cell.isString() ? Escape.csv(cell.getAsString()) : cell.toString())
              .collect(Collectors.joining(",", "", "\n")));
    }
    return out.toString();
  }
}
