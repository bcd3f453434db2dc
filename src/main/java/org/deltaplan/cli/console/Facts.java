package org.deltaplan.cli.console;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** Named values, printed as a table of two columns or as one JSON object. */
public final class Facts {
  private final JsonObject json = new JsonObject();
  private final TextTable table = new TextTable("<", "<");

  /** Refuses to print both JSON and a file on stdout. */
  public static void requireOneOnStdout(Output output, Path file) {
    if (output.json && TextFile.isStandard(file)) {
      throw new InputException("--json and the file cannot both go to stdout. Give --out a name.");
    }
  }

  public Facts add(String key, String label, @Nullable Object value) {
    return add(
        key,
        value,
        label,
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
            : value);
  }

  /** Adds a value that people see in other words. */
  public Facts add(String key, @Nullable Object value, String label, @Nullable Object shown) {
    table.row(label, shown);
    return addToJson(key, value);
  }

  public Facts addToJson(String key, @Nullable Object value) {
    json.add(key, element(value));
    return this;
  }

  private static JsonElement element(@Nullable Object value) {
    if (value instanceof JsonElement json) {
      return json;
    }
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(item -> array.add(element(item)));
      return array;
    }
    if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    if (value instanceof Boolean truth) {
      return new JsonPrimitive(truth);
    }
    return value == null ? JsonNull.INSTANCE : new JsonPrimitive(value.toString());
  }

  /** Prints them. The table goes to stderr if the file that the command wrote went to stdout. */
  public void print(Output output, @Nullable Path written) {
    if (output.json) {
      output.print(json);
    } else {
      table.print(written != null && TextFile.isStandard(written) ? output.err() : output.out());
    }
  }
}
